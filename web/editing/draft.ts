// A flight being edited. A draft is always valid and immutable: every edit returns a new draft.

import type { AircraftFile } from "../../shared/domain/aircraft-file.ts";
import type { Flight, Item, Loading, SlotAllocation } from "../../shared/domain/flight.ts";
import type { FlightFile, FlightFileItem } from "../../shared/domain/flight-file.ts";
import { buildLoadingFromPlan } from "../../shared/domain/loading.ts";
import { type ParsedFlight, parseFlight } from "../../shared/domain/parse.ts";
import type { Plan, PlanLeg } from "../../shared/domain/plan.ts";
import { sum } from "../../shared/domain/sum.ts";

/** An item's slot allocations on each of its legs, indexed from `Item.firstLeg`. */
export type PlacementByLeg = SlotAllocation[][];

/** Whether an item is fixed to its position, or to the ground if it is not aboard. */
export type PinState = "free" | "pinned" | "loaded";

export interface Draft {
  /** Omits `position`, `offloaded` and `loaded`. The maps below hold them, so a move needs no reparsing. */
  file: FlightFile;
  aircraftFile: AircraftFile;
  flight: Flight;
  aboard: ReadonlyMap<string, PlacementByLeg>;
  /** By item id. An absent item is `free`. */
  pinStates: ReadonlyMap<string, PinState>;
  /** The `position` of each item that is pinned on only some legs. Removed when the user moves or pins the item. */
  partialPins: ReadonlyMap<string, FlightFileItem["position"]>;
  /** By item id, the last plan's reason for leaving the item behind. */
  reasons: ReadonlyMap<string, string>;
  /** Status and solver data of the last applied plan. Its optimality claim is void once `edited` is true. */
  source?: Pick<Plan, "status" | "solver">;
  edited: boolean;
}

export type PlacedLeg = Pick<PlanLeg, "from" | "to" | "placements">;

/** Creates a draft with only the pinned items aboard. */
export function createDraft(parsed: ParsedFlight): Draft {
  const { items } = parsed.flight;
  const aboard = new Map<string, PlacementByLeg>();
  const pinStates = new Map<string, PinState>();
  const partialPins = new Map<string, FlightFileItem["position"]>();
  const load = parsed.file.load.map(({ position, offloaded, loaded, ...entry }, index) => {
    const { id, pins, type } = items[index];
    if (offloaded) {
      pinStates.set(id, "pinned");
    } else if (pins?.every((allocations) => allocations !== undefined)) {
      aboard.set(id, pins);
      if (position) {
        pinStates.set(id, loaded ? "loaded" : "pinned");
      }
    } else if (position) {
      partialPins.set(id, position);
    }
    // The parser may have inferred `type` from `position`.
    return { ...entry, type: entry.type ?? type };
  });
  // A file may omit units that it does not use, but the user can still enter a height or a volume.
  const units = { ...parsed.aircraftFile.units, ...parsed.file.units };
  const unpinned = parseFlight({ ...parsed.file, units, load }, parsed.aircraftFile);
  return { ...unpinned, aboard, pinStates, partialPins, reasons: new Map(), edited: false };
}

export function applyPlacements(draft: Draft, legs: PlacedLeg[]): Draft {
  const loading = buildLoadingFromPlan(draft.flight, { legs });
  if (!loading) {
    throw new Error("The plan does not match this flight and aircraft. Open the flight again.");
  }
  const aboard = new Map<string, PlacementByLeg>();
  loading.forEach((placements, legIndex) => {
    for (const { item: index, slot, pieces } of placements) {
      const item = draft.flight.items[index];
      const placement = aboard.get(item.id) ?? listItemLegs(item).map(() => []);
      placement[legIndex - item.firstLeg].push({ slot, pieces });
      aboard.set(item.id, placement);
    }
  });
  return { ...draft, aboard };
}

export function applyPlan(draft: Draft, { legs, leftBehind, status, solver }: Plan): Draft {
  const reasons = new Map(leftBehind.map(({ id, reason }) => [id, reason]));
  return { ...applyPlacements(draft, legs), reasons, source: { status, solver }, edited: false };
}

export function buildLoading(draft: Draft): Loading {
  return draft.flight.legs.map((_, legIndex) =>
    draft.flight.items.flatMap((item) =>
      getAllocations(draft, item, legIndex).map((allocation) => ({ ...allocation, item: item.index })),
    ),
  );
}

/** Converts `allocations` to the flight file's format: a position id, or piece counts by hold id. */
export function toFilePosition(
  draft: Draft,
  item: Item,
  allocations: SlotAllocation[],
): string | Record<string, number> {
  const { slots } = draft.flight.aircraft;
  return item.pieces === 1
    ? slots[allocations[0].slot].id
    : Object.fromEntries(allocations.map(({ slot, pieces }) => [slots[slot].id, pieces]));
}

/** Builds a flight file in which each pinned item has a `position` or is `offloaded`. */
export function buildPinnedFile(draft: Draft): FlightFile {
  const load = draft.file.load.map((entry, index): FlightFileItem => {
    const item = draft.flight.items[index];
    const pinState = getPinState(draft, item);
    if (pinState === "free") {
      return draft.partialPins.has(item.id) ? { ...entry, position: draft.partialPins.get(item.id) } : entry;
    }
    const positions = draft.aboard.get(item.id)?.map((slots) => toFilePosition(draft, item, slots));
    if (!positions) {
      return { ...entry, offloaded: true };
    }
    const position = positions.length === 1 ? positions[0] : positions;
    return pinState === "loaded" ? { ...entry, position, loaded: true } : { ...entry, position };
  });
  return { ...draft.file, load };
}

export function getPinState(draft: Draft, { id }: Pick<Item, "id">): PinState {
  return draft.pinStates.get(id) ?? "free";
}

/** Lists the items that are not aboard, although neither the user nor a plan left them behind. */
export function listUndecidedItems(draft: Draft): Item[] {
  const { flight, aboard, pinStates, reasons } = draft;
  return flight.items.filter(({ id }) => !aboard.has(id) && !pinStates.has(id) && !reasons.has(id));
}

/** True before the first plan, when the checks cover only part of the load and are not meaningful. */
export function isUnplanned(draft: Draft): boolean {
  return !draft.source && listUndecidedItems(draft).length > 0;
}

/** Counts all pieces of an item that is left behind, or the remainder of a part shipment. */
export function countPiecesLeftBehind(draft: Draft, item: Item): number {
  return item.pieces - sum(getAllocations(draft, item, item.firstLeg).map(({ pieces }) => pieces));
}

/** Lists the items that are left behind, wholly or in part. */
export function listLeftBehind(draft: Draft): Item[] {
  return draft.flight.items.filter((item) => countPiecesLeftBehind(draft, item) > 0);
}

export function isAboardOnLeg(draft: Draft, item: Item, legIndex: number): boolean {
  return getAllocations(draft, item, legIndex).length > 0;
}

export function findItem(draft: Draft, id: string | undefined): Item | undefined {
  return draft.flight.items.find((item) => item.id === id);
}

export function listItemLegs(item: Item): number[] {
  return Array.from({ length: item.lastLeg - item.firstLeg + 1 }, (_, offset) => item.firstLeg + offset);
}

/** Empty if `item` is left behind or is not carried on `legIndex`. */
export function getAllocations(draft: Draft, item: Item, legIndex: number): SlotAllocation[] {
  return draft.aboard.get(item.id)?.[legIndex - item.firstLeg] ?? [];
}

export function listItemsInSlot(draft: Draft, slot: number, legIndex: number): Item[] {
  return draft.flight.items.filter((item) =>
    getAllocations(draft, item, legIndex).some((allocation) => allocation.slot === slot),
  );
}

/** Matches by `positionId`, because a position may have one slot per ULD type. */
export function listItemsOnPosition(draft: Draft, positionId: string, legIndex: number): Item[] {
  const { slots } = draft.flight.aircraft;
  return draft.flight.items.filter((item) =>
    getAllocations(draft, item, legIndex).some(({ slot }) => slots[slot].id === positionId),
  );
}
