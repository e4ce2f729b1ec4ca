import type { Slot } from "../aircraft.ts";
import { type PathReporter, resolveReference } from "../diagnostic-collector.ts";
import { BULK, type Item, type SlotAllocation } from "../flight.ts";
import type { FlightFileItem } from "../flight-file.ts";
import { selectSlot } from "../footprint/index.ts";
import { sum } from "../sum.ts";
import { resolveKeyedEntries } from "./keyed-entries.ts";
import type { LegRange } from "./route.ts";
import { SLOT_KIND_LABEL } from "./zones.ts";

type PinnableItem = Pick<Item, "type" | "pieces" | "minPieces">;

export function resolvePins(
  position: NonNullable<FlightFileItem["position"]>,
  item: PinnableItem,
  legRange: LegRange | undefined,
  slotsById: Map<string, Slot[]>,
  reporter: PathReporter,
): Item["pins"] {
  const legCount = legRange && legRange.lastLeg - legRange.firstLeg + 1;
  if (!Array.isArray(position)) {
    const allocations = resolvePin(position, item, slotsById, reporter);
    return Array.from({ length: legCount ?? 0 }, () => allocations);
  }
  if (legCount !== undefined && position.length !== legCount) {
    reporter.report("pin.legCountMismatch", { count: position.length, legCount });
  }
  const pins = position.map((pin, index) =>
    pin === null ? undefined : resolvePin(pin, item, slotsById, reporter.at(index)),
  );
  const counts = new Set(pins.flatMap((pin) => (pin?.length ? sum(pin.map(({ pieces }) => pieces)) : [])));
  if (item.minPieces !== undefined && counts.size > 1) {
    reporter.report("pin.pieceCountVaries");
  }
  return pins.some((pin) => pin !== undefined) ? pins : undefined;
}

export function resolvePin(
  pin: string | Record<string, number>,
  { type, pieces, minPieces = pieces }: PinnableItem,
  slotsById: Map<string, Slot[]>,
  reporter: PathReporter,
): SlotAllocation[] {
  if (typeof pin === "string") {
    const entries = resolveReference(reporter, pin, slotsById, SLOT_KIND_LABEL);
    return entries ? [{ slot: selectSlot(entries, { type }).index, pieces }] : [];
  }
  if (type !== BULK) {
    reporter.report("pin.splitNotBulk");
    return [];
  }
  const total = sum(Object.values(pin));
  if (total < minPieces || total > pieces) {
    reporter.report("pin.pieceCountMismatch", {
      count: total,
      pieces,
      minPieces: minPieces < pieces ? minPieces : undefined,
    });
  }
  return resolveKeyedEntries(reporter, pin, slotsById, SLOT_KIND_LABEL)
    .filter(({ value }) => value > 0)
    .map(({ target, value }) => ({ slot: target[0].index, pieces: value }))
    .sort((a, b) => a.slot - b.slot);
}
