// Applies last minute changes to a flight file and its placements.

import type { AircraftFile } from "../../domain/aircraft-file.ts";
import type { DiagnosticCode } from "../../domain/diagnostics/catalogue/index.ts";
import { formatDiagnostics, mergeDiagnostics } from "../../domain/diagnostics/format.ts";
import type { FormattedDiagnostic } from "../../domain/diagnostics/schema.ts";
import { InputError } from "../../domain/errors.ts";
import { normaliseId } from "../../domain/fields.ts";
import type { Item } from "../../domain/flight.ts";
import type { FlightFile, FlightFileItem, FlightFileLeg } from "../../domain/flight-file.ts";
import { parseFlight } from "../../domain/parse.ts";
import type { InputPlacement } from "../../store/inputs.ts";
import type { LastMinuteChange } from "./change-schema.ts";
import { type FactOwner, formatFactWeight, listPinnedPlacements } from "./differences.ts";
import {
  arePlacementsEqual,
  catchInputError,
  countPieces,
  omitUndefined,
  resizeItem,
  throwInputError,
  toPositionField,
} from "./flight-files.ts";
import { changePassengers } from "./passenger-changes.ts";

export interface EditableLoad {
  file: FlightFile;
  aircraft: AircraftFile;
  placements: InputPlacement[][];
  diagnostics: FormattedDiagnostic[];
}

interface ChangeScope {
  legIndex: number;
  /** Whether a move also applies to the following legs on which the item had the same position. */
  movesOnLaterLegs: boolean;
}

type ItemPins = NonNullable<FlightFileItem["position"]>;
type ChangePosition = Extract<LastMinuteChange, { position: unknown }>["position"];

/** The parser rejects a value that exceeds these aircraft limits before the checker sees it. */
const LIMIT_ERROR_CODES = new Set<DiagnosticCode>([
  "item.aboveMaxGrossWeight",
  "passengers.aboveZoneSeats",
  "passengers.aboveClassSeats",
  "fuel.aboveTotalCapacity",
  "fuel.aboveTankCapacity",
  "fuel.outsideTankTable",
]);

/** A change that the parser rejects for a limit. It may describe the real load, so it becomes a discrepancy. */
export interface LimitViolation {
  error: InputError;
  owner: FactOwner;
  fields: object;
}

/**
 * Throws an `InputError` with the path of the invalid change. Limits are checked only after all changes, so two items
 * can swap positions.
 */
export function applyChanges(
  load: EditableLoad,
  changes: LastMinuteChange[],
  scope: ChangeScope,
): EditableLoad | LimitViolation {
  let current = load;
  for (const [index, change] of changes.entries()) {
    const next = catchInputError(() => {
      const changed = applyChange(current, change, scope);
      // Parse after each change, so that an error is attributed to the change that caused it.
      parseFlight(changed.file, changed.aircraft);
      return changed;
    });
    if (next instanceof InputError) {
      const path = ["changes", index];
      const error = new InputError(next.rawDiagnostics.map((diagnostic) => ({ ...diagnostic, path })));
      if (error.rawDiagnostics.some(({ code }) => LIMIT_ERROR_CODES.has(code))) {
        return { error, ...extractChangedFields(current, change, scope) };
      }
      throw error;
    }
    current = next;
  }
  assertHoldCounts(current, changes);
  return current;
}

/** The values that a change of weight, passengers or fuel reports. */
function extractChangedFields(
  load: EditableLoad,
  change: LastMinuteChange,
  scope: ChangeScope,
): Omit<LimitViolation, "error"> {
  const item = "add" in change ? change.add : change;
  if ("weight" in item) {
    const weight = formatFactWeight(item.weight, load.file.units.weight);
    return { owner: { item: item.id }, fields: { weight } };
  }
  const { fuel, passengers } = applyChange(load, change, scope).file.legs[scope.legIndex];
  return { owner: { leg: scope.legIndex }, fields: { fuel, passengers } };
}

/** If an item in several holds gets a new piece count, the request must also give its new position. */
function assertHoldCounts(load: EditableLoad, changes: LastMinuteChange[]): void {
  for (const [index, change] of changes.entries()) {
    if (!("pieces" in change) || change.pieces === undefined) {
      continue;
    }
    const { id, pieces } = change;
    const mismatch = listItemPlacements(load, id).find(
      (parts) => parts.length > 1 && countPieces(parts, 0) !== pieces,
    );
    if (mismatch) {
      const parameters = { pieces, position: JSON.stringify(toPositionField(mismatch)) };
      throwInputError("change.holdCountsMissing", parameters, { itemIds: [id], path: ["changes", index] });
    }
  }
}

function applyChange(load: EditableLoad, change: LastMinuteChange, scope: ChangeScope): EditableLoad {
  const { file } = load;
  const { legIndex } = scope;
  const replaceLeg = (leg: FlightFileLeg): EditableLoad => ({
    ...load,
    file: omitUndefined({ ...file, legs: file.legs.with(legIndex, leg) }),
  });
  if ("fuel" in change) {
    return replaceLeg({ ...file.legs[legIndex], fuel: change.fuel });
  }
  if ("add" in change) {
    return addItem(load, change.add, legIndex);
  }
  const { aircraft, items } = parseFlight(file, load.aircraft).flight;
  if ("passengers" in change) {
    const { leg, diagnostics } = changePassengers(file.legs[legIndex], change, aircraft);
    const warnings = formatDiagnostics(diagnostics.map((diagnostic) => ({ ...diagnostic, legIndex })));
    return { ...replaceLeg(leg), diagnostics: mergeDiagnostics(load.diagnostics, warnings) };
  }
  const item = items.find(({ id }) => id === change.id);
  if (!item) {
    throwInputError("change.itemUnknown", {}, { itemIds: [change.id] });
  }
  if (item.firstLeg < legIndex && listItemPlacements(load, item.id)[legIndex].length === 0) {
    throwInputError("change.itemNotAboard", { legNumber: legIndex + 1 }, { itemIds: [item.id] });
  }
  // The type may have been inferred from the position, so make it explicit.
  const entry = { ...(file.load.find(({ id }) => id === item.id) as FlightFileItem) };
  entry.type ??= entry.position ? item.type : undefined;
  if ("offloaded" in change) {
    return offloadItem(load, entry, item, legIndex);
  }
  return "position" in change
    ? moveItem(load, entry, item, change.position, scope)
    : reweighItem(load, entry, change, legIndex);
}

/** The placements of item `id` on each leg. */
function listItemPlacements({ placements }: EditableLoad, id: string): InputPlacement[][] {
  return placements.map((legPlacements) => legPlacements.filter((placement) => placement.id === id));
}

/** Replaces or appends `entry`, with its placements on each leg. */
function replaceItem(load: EditableLoad, entry: FlightFileItem, byLeg: InputPlacement[][]): EditableLoad {
  const index = load.file.load.findIndex(({ id }) => id === entry.id);
  const items = index < 0 ? [...load.file.load, entry] : load.file.load.with(index, entry);
  const placements = load.placements.map((legPlacements, legIndex) =>
    legPlacements.filter(({ id }) => id !== entry.id).concat(byLeg[legIndex] ?? []),
  );
  return { ...load, file: omitUndefined({ ...load.file, load: items }), placements };
}

function addItem(load: EditableLoad, newItem: FlightFileItem, legIndex: number): EditableLoad {
  const { id } = newItem;
  if (listItemPlacements(load, id).flat().length > 0) {
    throwInputError("change.itemAlreadyLoaded", {}, { itemIds: [id] });
  }
  const entry = legIndex > 0 ? { from: load.file.legs[legIndex].from, ...newItem } : newItem;
  if (entry.offloaded || !(entry.position || entry.floating)) {
    throwInputError("change.positionMissing", {}, { itemIds: [id] });
  }
  // Parse the item alone in check mode, so that a floating load also gets a placement.
  const singleItemFile = omitUndefined({ ...load.file, load: [{ ...entry, nextTo: undefined }] });
  const pinnedPlacements = listPinnedPlacements(parseFlight(singleItemFile, load.aircraft, "check"));
  if (pinnedPlacements.slice(0, legIndex).flat().length > 0) {
    throwInputError("change.boardsDepartedLeg", {}, { itemIds: [id] });
  }
  return replaceItem(load, entry, pinnedPlacements);
}

/** Transit load has already flown to this stop, so the stop becomes its destination. */
function offloadItem(load: EditableLoad, entry: FlightFileItem, item: Item, legIndex: number): EditableLoad {
  const flownCount = legIndex - item.firstLeg;
  const position = Array.isArray(entry.position) ? entry.position.slice(0, flownCount) : entry.position;
  const fields =
    flownCount > 0
      ? { to: load.file.legs[legIndex].from, position }
      : { offloaded: true, position: undefined, loaded: undefined, mustFly: undefined };
  return replaceItem(load, { ...entry, ...fields }, listItemPlacements(load, entry.id).slice(0, legIndex));
}

function moveItem(
  load: EditableLoad,
  entry: FlightFileItem,
  item: Item,
  position: ChangePosition,
  { legIndex, movesOnLaterLegs }: ChangeScope,
): EditableLoad {
  const { id, firstLeg, lastLeg } = item;
  if (item.floating) {
    throwInputError("change.floatingItemMoved", {}, { itemIds: [id] });
  }
  const first = Math.max(legIndex, firstLeg);
  const byLeg = listItemPlacements(load, id);
  const old = byLeg[first];
  const pieces = item.minPieces && old.length > 0 ? countPieces(old, 1) : undefined;
  const placements =
    typeof position === "string"
      ? [{ id, position, pieces }]
      : Object.entries(position)
          .filter(([, count]) => count > 0)
          .map(([hold, count]) => ({ id, position: normaliseId(hold), pieces: count }));
  const { slots } = parseFlight(load.file, load.aircraft).flight.aircraft;
  const unknown = placements.find((placement) => !slots.some((slot) => slot.id === placement.position));
  if (unknown) {
    throwInputError("change.positionUnknown", { position: unknown.position }, { itemIds: [id] });
  }
  let last = first;
  while (
    last < lastLeg &&
    (movesOnLaterLegs || old.length === 0) &&
    arePlacementsEqual(byLeg[last + 1], old)
  ) {
    last++;
  }
  const isMoved = (leg: number): boolean => leg >= first && leg <= last;
  const pins = entry.position && updatePins(entry.position, item, isMoved, toPositionField(placements));
  byLeg.fill(placements, first, last + 1);
  return replaceItem(load, { ...entry, offloaded: undefined, position: pins }, byLeg);
}

/** Sets the pin to `position` on the legs that pass `isMoved`. Unpinned legs stay unpinned. */
function updatePins(
  oldPins: ItemPins,
  { firstLeg, lastLeg }: Item,
  isMoved: (legIndex: number) => boolean,
  position: ChangePosition,
): ItemPins {
  const pins = Array.from({ length: lastLeg - firstLeg + 1 }, (_, offset) => {
    const pin = Array.isArray(oldPins) ? oldPins[offset] : oldPins;
    return pin && isMoved(firstLeg + offset) ? position : pin;
  });
  return pins[0] && pins.every((pin) => pin === pins[0]) ? pins[0] : pins;
}

function reweighItem(
  load: EditableLoad,
  entry: FlightFileItem,
  change: Extract<LastMinuteChange, { weight: unknown }>,
  legIndex: number,
): EditableLoad {
  const { id, pieces: listedPieces = 1 } = entry;
  const byLeg = listItemPlacements(load, id);
  const placements = byLeg.find((parts) => parts.length > 0);
  const loadedPieces = placements ? countPieces(placements, listedPieces) : listedPieces;
  if (loadedPieces < listedPieces && change.pieces === undefined) {
    throwInputError("change.piecesMissing", { loadedPieces, pieces: listedPieces }, { itemIds: [id] });
  }
  const { weight, pieces = listedPieces } = change;
  if (pieces !== loadedPieces && byLeg.slice(0, legIndex).flat().length > 0) {
    throwInputError("change.piecesDeparted", {}, { itemIds: [id] });
  }
  const totals = pieces === listedPieces ? {} : { ...resizeItem(entry, pieces), minPieces: undefined };
  const resized = { ...entry, ...totals, weight };
  if (pieces === loadedPieces) {
    return replaceItem(load, resized, byLeg);
  }
  // A pin to several holds has the old piece counts, so drop it. Such an item also needs a position change.
  const unpinned = typeof entry.position === "string" ? {} : { position: undefined, loaded: undefined };
  const recounted = byLeg.map((parts) => (parts.length === 1 ? [{ ...parts[0], pieces }] : parts));
  return replaceItem(load, { ...resized, ...unpinned }, recounted);
}
