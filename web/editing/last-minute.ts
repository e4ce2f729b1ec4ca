// Converts a draft's differences from the current edition to the API's last minute changes.

import type { ChangesBody } from "../../functions/api/schemas.ts";
import { type Item, PASSENGER_TYPES, type SlotAllocation } from "../../shared/domain/flight.ts";
import type { FlightFileLeg } from "../../shared/domain/flight-file.ts";
import { type FieldPath, getValueAt, isWithinPath } from "../fields/schema.ts";
import { compareDrafts, type DraftChange } from "./compare.ts";
import {
  type Draft,
  findItem,
  getAllocations,
  isAboardOnLeg,
  listItemLegs,
  toFilePosition,
} from "./draft.ts";
import { PRORATED_FIELDS } from "./edits.ts";
import { areAllocationsEqual } from "./moves.ts";

type RequestedChange = ChangesBody["changes"][number];

export interface LastMinuteDiff {
  /** The request's `changes`. */
  changes: RequestedChange[];
  /** Differences that no last minute change can express. They require reopening the flight. */
  unsupported: DraftChange[];
}

const PASSENGER_FIELDS = ["passengers", "classes", "destinations"];

/** `legIndex` is the first leg that has not departed. */
export function buildLastMinuteChanges(issued: Draft, draft: Draft, legIndex: number): LastMinuteDiff {
  const conversions = compareDrafts(issued, draft).map((difference) => ({
    difference,
    changes: convertDifference(issued, draft, legIndex, difference.path),
  }));
  // Deduplicate: several differences, such as two fuel fields, can map to the same change.
  const changes = new Map(
    conversions.flatMap((entry) => entry.changes ?? []).map((entry) => [JSON.stringify(entry), entry]),
  );
  return {
    changes: [...changes.values()],
    unsupported: conversions.filter((entry) => !entry.changes).map(({ difference }) => difference),
  };
}

function convertDifference(
  issued: Draft,
  draft: Draft,
  legIndex: number,
  path: FieldPath,
): RequestedChange[] | undefined {
  if (isWithinPath(path, ["legs", legIndex, "fuel"])) {
    return [{ fuel: draft.file.legs[legIndex].fuel }];
  }
  if (PASSENGER_FIELDS.some((name) => isWithinPath(path, ["legs", legIndex, name]))) {
    return buildPassengerChanges(issued.file.legs[legIndex], draft.file.legs[legIndex], draft);
  }
  if (path[0] === "load") {
    return buildItemChanges(issued, draft, legIndex, String(path[1]), path[2]);
  }
  return path[0] === "preparedBy" ? [] : undefined;
}

/** A change has at most one class and one destination. The server infers the class of a single-class zone. */
function buildPassengerChanges(
  before: FlightFileLeg,
  after: FlightFileLeg,
  { flight }: Draft,
): RequestedChange[] | undefined {
  const listChangedKeys = (oldValues: object = {}, newValues: object = {}): string[] =>
    Object.keys({ ...oldValues, ...newValues }).filter(
      (key) => JSON.stringify(getValueAt(oldValues, [key])) !== JSON.stringify(getValueAt(newValues, [key])),
    );
  const computeZoneDeltas = (zone: string): Record<string, number> => {
    const [oldCounts, newCounts] = [before.passengers?.[zone], after.passengers?.[zone]];
    const deltas = PASSENGER_TYPES.map(
      (type) => [type, (newCounts?.[type] ?? 0) - (oldCounts?.[type] ?? 0)] as const,
    );
    return Object.fromEntries(deltas.filter(([, delta]) => delta !== 0));
  };
  const zones = listChangedKeys(before.passengers, after.passengers);
  const hasMixedZone = flight.aircraft.cabinZones.some(
    ({ id, classes }) => zones.includes(id) && classes.length > 1,
  );
  const classes = hasMixedZone ? listChangedKeys(before.classes, after.classes) : [];
  const destinations = listChangedKeys(before.destinations, after.destinations);
  if (zones.length === 0 || classes.length > 1 || destinations.length > 1) {
    return undefined;
  }
  const passengers = Object.fromEntries(zones.map((zone) => [zone, computeZoneDeltas(zone)]));
  return [{ passengers, class: classes[0], to: destinations[0] }];
}

function buildItemChanges(
  issued: Draft,
  draft: Draft,
  legIndex: number,
  id: string,
  field: unknown,
): RequestedChange[] | undefined {
  const [oldItem, item] = [findItem(issued, id), findItem(draft, id)];
  const newSlots = item && getAllocations(draft, item, legIndex);
  if (!item || !newSlots?.length) {
    // An item that was never aboard needs no change. An item aboard only on later legs cannot be changed on this leg.
    const isAboardLater = item !== undefined && item.lastLeg > legIndex && draft.aboard.has(id);

    if (oldItem && isAboardOnLeg(issued, oldItem, legIndex) && !isAboardLater) {
      return [{ id, offloaded: true }];
    }
    return issued.aboard.has(id) || isAboardLater ? undefined : [];
  }
  const position = toFilePosition(draft, item, newSlots);
  const entry = draft.file.load[item.index];
  const isExpressible = isSinglePositionChange(issued, oldItem, draft, item, legIndex);
  if (!oldItem) {
    return isExpressible ? [{ add: item.floating ? entry : { ...entry, position } }] : undefined;
  }
  if (field === "position") {
    return isExpressible ? [{ id, position }] : undefined;
  }
  if (oldItem.pieces !== item.pieces && [...PRORATED_FIELDS, "pieces"].includes(String(field))) {
    return [{ id, weight: item.weight, pieces: item.pieces }];
  }
  return field === "weight" ? [{ id, weight: item.weight }] : undefined;
}

/** A position change applies to `legIndex`, and to each later leg on which the item had the same position. */
function isSinglePositionChange(
  issued: Draft,
  oldItem: Item | undefined,
  draft: Draft,
  item: Item,
  legIndex: number,
): boolean {
  const getOldSlots = (index: number): SlotAllocation[] =>
    oldItem ? getAllocations(issued, oldItem, index) : [];
  return listItemLegs(item).every((index) => {
    const isAffected = index >= legIndex && areAllocationsEqual(getOldSlots(index), getOldSlots(legIndex));
    const expected = isAffected ? getAllocations(draft, item, legIndex) : getOldSlots(index);
    return areAllocationsEqual(getAllocations(draft, item, index), expected);
  });
}
