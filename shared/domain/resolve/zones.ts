import type { Limit } from "../aircraft.ts";
import type { AircraftFileLimit } from "../aircraft-file.ts";
import { type PathReporter, resolveReferences } from "../diagnostic-collector.ts";
import { groupBy } from "../group-by.ts";
import { isAtMost } from "../tables.ts";
import { resolveKeyedEntries } from "./keyed-entries.ts";
import type { SlotEntry } from "./slots.ts";

export interface SlotLookup {
  slotEntries: SlotEntry[];
  byId: Map<string, SlotEntry[]>;
  byDeck: Map<string, SlotEntry[]>;
}

type Shares = Map<SlotEntry, number>;

export const SLOT_KIND_LABEL = "position or hold";

export function buildSlotLookup(slotEntries: SlotEntry[]): SlotLookup {
  return {
    slotEntries,
    byId: groupBy(slotEntries, ({ slot }) => slot.id),
    byDeck: groupBy(slotEntries, ({ slot }) => slot.deck),
  };
}

export function resolveZone(
  limit: AircraftFileLimit,
  slots: SlotLookup,
  reporter: PathReporter,
): Limit["zone"] {
  const { positions, from, to, decks } = limit;
  if (Number(from) >= Number(to)) {
    reporter.at("to").report("ends.reversed", { from: Number(from), to: Number(to) });
  }
  // A linear limit that lists its positions still needs the ends, for its length.
  const hasRange = decks !== undefined || (limit.kind !== "linear" && (from ?? to) !== undefined);
  if (positions && hasRange) {
    reporter.report("limit.zoneGivenTwice");
  }
  const shares = positions
    ? resolveListedShares(positions, slots, reporter.at("positions"))
    : computeRangeShares(limit, slots, reporter);
  return [...shares]
    .filter(([, share]) => share > 0)
    .map(([slotEntry, share]) => ({ slot: slotEntry.slot.index, share }))
    .sort((a, b) => a.slot - b.slot);
}

function resolveListedShares(
  positions: string[] | Record<string, number>,
  lookup: SlotLookup,
  reporter: PathReporter,
): Shares {
  if (Array.isArray(positions)) {
    const entries = resolveReferences(reporter, positions, lookup.byId, SLOT_KIND_LABEL).flat();
    return new Map(entries.map((entry) => [entry, 1]));
  }
  const groups = resolveKeyedEntries(reporter, positions, lookup.byId, SLOT_KIND_LABEL);
  return new Map(groups.flatMap(({ target, value }) => target.map((entry) => [entry, value] as const)));
}

function computeRangeShares(limit: AircraftFileLimit, lookup: SlotLookup, reporter: PathReporter): Shares {
  const { from = -Infinity, to = Infinity } = limit;
  const entries = limit.decks
    ? resolveReferences(reporter.at("decks"), limit.decks, lookup.byDeck, "deck").flat()
    : lookup.slotEntries;
  return new Map(entries.map((entry) => [entry, computeSlotShare(entry, from, to)]));
}

function computeSlotShare({ entry, arm }: SlotEntry, from: number, to: number): number {
  // `isAtMost` tolerates rounding in an arm derived from an index, but requires finite arguments.
  const isAtOrAftOf = (edge: number): boolean => (Number.isFinite(edge) ? isAtMost(edge, arm) : edge < 0);
  if (entry.from === undefined || entry.to === undefined) {
    return isAtOrAftOf(from) && !isAtOrAftOf(to) ? 1 : 0;
  }
  const overlapFrom = Math.max(from, entry.from);
  const overlapTo = Math.min(to, entry.to);
  return isAtMost(overlapTo, overlapFrom) ? 0 : (overlapTo - overlapFrom) / (entry.to - entry.from);
}
