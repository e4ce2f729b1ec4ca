// Describes the differences between two drafts, for edit previews and edition comparisons.

import type { Item } from "../../shared/domain/flight.ts";
import type { FlightFile } from "../../shared/domain/flight-file.ts";
import { isRecord } from "../../shared/domain/shape/read.ts";
import { describePath, describeValue, getFieldUnit } from "../fields/labels.ts";
import { type FieldPath, getValueAt, type PathSegment } from "../fields/schema.ts";
import { formatItemWeight, formatRoute } from "../format.ts";
import { type Draft, getAllocations, getPinState, listItemLegs } from "./draft.ts";

export interface DraftChange {
  /** An item id, a leg's route, `Flight` or `Aircraft`. */
  subject: string;
  text: string;
  /** Path in the flight file, with an item's id in place of its index: `["load", "P1", "weight"]`. */
  path: FieldPath;
}

/** Top-level fields that are compared separately, or do not affect the load. */
const EXCLUDED_FLIGHT_FIELDS = ["$schema", "aircraft", "units", "legs", "load"];

const PIN_STATE_LABELS = { free: "unpinned", pinned: "pinned", loaded: "marked as loaded" };

/** Ignores pin states, which appear in no document. */
export function compareDrafts(before: Draft, after: Draft): DraftChange[] {
  const oldItemsById = new Map(before.flight.items.map((item) => [item.id, item]));
  const ids = new Set(after.flight.items.map(({ id }) => id));
  return [
    ...compareAircraft(before, after),
    ...(before.file === after.file ? [] : compareFlightFields(before, after)),
    ...after.flight.items.flatMap((item) => compareItems(before, oldItemsById.get(item.id), after, item)),
    ...before.flight.items
      .filter(({ id }) => !ids.has(id))
      .map((item) => createItemChange(item, `removed; was ${describeLocation(before, item)}`)),
  ];
}

export function comparePinStates(before: Draft, after: Draft): DraftChange[] {
  return after.flight.items.flatMap((item) => {
    const [oldState, newState] = [getPinState(before, item), getPinState(after, item)];
    if (oldState === newState && before.partialPins.has(item.id) === after.partialPins.has(item.id)) {
      return [];
    }
    const label =
      newState === "pinned" && !after.aboard.has(item.id) ? "kept on the ground" : PIN_STATE_LABELS[newState];
    const prefix = oldState === "loaded" ? "no longer marked as loaded, " : "";
    return createItemChange(item, prefix + label, "pinState");
  });
}

/** Returns `GL`, `GL, from JFK HR` on a route, or `1 (80) + 3 (100)` for pieces. Empty if `item` is left behind. */
export function formatPositions(draft: Draft, item: Item): string {
  const { aircraft, legs } = draft.flight;
  const formatLeg = (legIndex: number): string =>
    getAllocations(draft, item, legIndex)
      .map(({ slot, pieces }) => aircraft.slots[slot].id + (item.pieces > 1 ? ` (${pieces})` : ""))
      .sort()
      .join(" + ");
  return listItemLegs(item)
    .filter((legIndex) => formatLeg(legIndex) !== formatLeg(legIndex - 1))
    .map((legIndex) =>
      legIndex === item.firstLeg ? formatLeg(legIndex) : `from ${legs[legIndex].from} ${formatLeg(legIndex)}`,
    )
    .join(", ");
}

function describeLocation(draft: Draft, item: Item): string {
  return draft.aboard.has(item.id) ? `on ${formatPositions(draft, item)}` : "on the ground";
}

function createItemChange({ id }: Item, text: string, ...field: FieldPath): DraftChange {
  return { subject: id, text, path: ["load", id, ...field] };
}

function compareAircraft(before: Draft, after: Draft): DraftChange[] {
  const [oldFile, newFile] = [before.aircraftFile, after.aircraftFile];
  if (oldFile === newFile || JSON.stringify(oldFile) === JSON.stringify(newFile)) {
    return [];
  }
  const [oldName, newName] = [oldFile, newFile].map(({ id, revision }) =>
    revision ? `${id} (${revision})` : id,
  );
  const text = oldName === newName ? "its data changed" : `${oldName} → ${newName}`;
  return [{ subject: "Aircraft", text, path: ["aircraft"] }];
}

/** A path in a flight file. */
interface ComparisonSide {
  file: FlightFile;
  path: FieldPath;
}

/** Recursively compares the numbers, strings and string lists under `path`, relative to each side's own path. */
function compareFields(roots: ComparisonSide[], path: FieldPath = []): Omit<DraftChange, "subject">[] {
  const sides = roots.map((root) => ({ file: root.file, path: [...root.path, ...path] }));
  const values = sides.map((side) => getValueAt(side.file, side.path));
  const keys = new Set(values.flatMap(listChildKeys));
  if (keys.size > 0 && values.every((value) => value === undefined || typeof value === "object")) {
    return [...keys].flatMap((key) => compareFields(roots, [...path, key]));
  }
  // Equal numbers still differ if their units differ.
  const units = typeof values[0] === "number" ? sides.map((side) => getFieldUnit(side.file, side.path)) : [];
  if (JSON.stringify(values[0]) === JSON.stringify(values[1]) && units[0] === units[1]) {
    return [];
  }
  const [oldText, newText] = sides.map((side) => describeValue(side.file, side.path));
  const labelSide = sides[values[1] === undefined ? 0 : 1];
  const label = describePath(labelSide.file, labelSide.path, labelSide.path.length - path.length);
  return [{ text: `${label} ${oldText} → ${newText}`, path }];
}

function listChildKeys(value: unknown): PathSegment[] {
  if (Array.isArray(value)) {
    return value.some(isRecord) ? [...value.keys()] : [];
  }
  return isRecord(value) ? Object.keys(value) : [];
}

function compareFlightFields(before: Draft, after: Draft): DraftChange[] {
  const compareAt = (subject: string, root: FieldPath, subpath?: FieldPath): DraftChange[] => {
    const roots = [before, after].map(({ file }) => ({ file, path: root }));
    return compareFields(roots, subpath).map(({ text, path }) => ({
      subject,
      text,
      path: [...root, ...path],
    }));
  };
  const names = Object.keys({ ...before.file, ...after.file }).filter(
    (name) => !EXCLUDED_FLIGHT_FIELDS.includes(name),
  );
  const [oldRoute, newRoute] = [formatRoute(before.file.legs), formatRoute(after.file.legs)];
  const routeChange = { subject: "Flight", text: `route ${oldRoute} → ${newRoute}`, path: ["legs"] };
  return [
    ...names.flatMap((name) => compareAt("Flight", [], [name])),
    ...(oldRoute === newRoute ? [] : [routeChange]),
    ...after.file.legs.flatMap((leg, index) =>
      before.file.legs[index]?.from === leg.from ? compareAt(formatRoute([leg]), ["legs", index]) : [],
    ),
  ];
}

function compareItems(before: Draft, oldItem: Item | undefined, after: Draft, item: Item): DraftChange[] {
  const weight = formatItemWeight(after.flight, item);
  if (!oldItem) {
    const pieces = item.pieces > 1 ? `${item.pieces} pieces, ` : "";
    return [createItemChange(item, `added, ${pieces}${weight}, ${describeLocation(after, item)}`)];
  }
  if (oldItem === item && before.aboard.get(item.id) === after.aboard.get(item.id)) {
    return [];
  }
  const [oldPositions, newPositions] = [formatPositions(before, oldItem), formatPositions(after, item)];
  const verb = oldItem.pieces === item.pieces ? "moved" : "stowed";
  const moveText =
    oldPositions === ""
      ? `loaded on ${newPositions}`
      : newPositions === ""
        ? `offloaded from ${oldPositions}, ${weight}`
        : `${verb} ${oldPositions} → ${newPositions}`;
  const isUnloadedEarly = newPositions && item.lastLeg < oldItem.lastLeg;
  const earlyUnloadText = `comes off at ${after.flight.legs[item.lastLeg].to}, short of ${before.flight.legs[oldItem.lastLeg].to}`;
  const fieldChanges = compareFields([
    { file: before.file, path: ["load", oldItem.index] },
    { file: after.file, path: ["load", item.index] },
  ]).map(({ text, path }) =>
    createItemChange(item, path[0] === "to" && isUnloadedEarly ? earlyUnloadText : text, ...path),
  );
  return oldPositions === newPositions
    ? fieldChanges
    : [createItemChange(item, moveText, "position"), ...fieldChanges];
}
