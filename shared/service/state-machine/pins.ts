// A controller's pins persist across load lists. This is a three-way merge of the old list, the controller's changes to
// it, and the new list.

import type { AircraftFile } from "../../domain/aircraft-file.ts";
import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { InputError } from "../../domain/errors.ts";
import type { FlightFile, FlightFileItem } from "../../domain/flight-file.ts";
import { parseFlight } from "../../domain/parse.ts";
import type { ControllerPin, ItemPin, ParsedInput } from "../../store/inputs.ts";
import { catchInputError, indexById, isJsonEqual, listFinalFlags, omitUndefined } from "./flight-files.ts";

function extractPin(item: FlightFileItem | undefined): ItemPin {
  const { position, offloaded, loaded } = item ?? {};
  return { position, offloaded: offloaded || undefined, loaded: loaded || undefined };
}

/** The pins in `file` that differ from those of its load list. */
export function findControllerPins(file: FlightFile, previousInput?: ParsedInput): ControllerPin[] {
  const pins = indexById(previousInput?.pins);
  const items = indexById(previousInput?.flight.load);
  return file.load
    .map((item) => ({
      id: item.id,
      pin: extractPin(item),
      listPin: pins.get(item.id)?.listPin ?? extractPin(items.get(item.id)),
    }))
    .filter(({ pin, listPin }) => !isJsonEqual(pin, listPin));
}

/** Applies the controller's pins to a new list, with warnings for the pins that the list overrides. */
export function mergeControllerPins(
  parsedInput: ParsedInput,
  previousInput: ParsedInput | undefined,
  aircraft: AircraftFile,
): { parsedInput: ParsedInput; diagnostics: Diagnostic[] } {
  const file = parsedInput.flight;
  const items = indexById(file.load);
  const previousItems = indexById(previousInput?.flight.load);
  // A generated id with a different weight may refer to a different load.
  const listedPins = (previousInput?.pins ?? []).filter(({ id }) => {
    const item = items.get(id);
    return item && !(item.madeUpId && item.weight !== previousItems.get(id)?.weight);
  });
  // A final list reports actual positions, so it overrides the controller's pins.
  const isFinal = listFinalFlags(file).includes(true);
  let pins = listedPins.filter(({ id, pin, listPin }) => {
    const inputPin = extractPin(items.get(id));
    const compatiblePins = isFinal ? [{}, pin] : [{}, pin, listPin];
    return compatiblePins.some((compatible) => isJsonEqual(inputPin, compatible));
  });
  if (!arePinsValid(file, pins, aircraft)) {
    pins = pins.filter((pin) => arePinsValid(file, [pin], aircraft));
    pins = arePinsValid(file, pins, aircraft) ? pins : [];
  }
  const overriddenIds = listedPins.filter((pin) => !pins.includes(pin)).map(({ id }) => id);
  const missingIds = (previousInput?.pins ?? [])
    .filter(({ id, pin }) => pin.loaded && !items.has(id))
    .map(({ id }) => id);
  const diagnostics = [
    createDiagnostic("controllerPin.overridden", {}, { itemIds: overriddenIds }),
    createDiagnostic("controllerPin.loadedItemMissing", {}, { itemIds: missingIds }),
  ].filter(({ itemIds }) => itemIds?.length);
  return { parsedInput: { ...parsedInput, flight: applyPins(file, pins), pins }, diagnostics };
}

function applyPins(file: FlightFile, pins: ControllerPin[]): FlightFile {
  const pinsById = indexById(pins);
  const load = file.load.map((item) => {
    const pin = pinsById.get(item.id)?.pin;
    return pin ? { ...item, ...extractPin(undefined), ...pin } : item;
  });
  return omitUndefined({ ...file, load });
}

/** A pin is invalid if its item's pieces or legs have changed, or its position no longer exists. */
function arePinsValid(file: FlightFile, pins: ControllerPin[], aircraft: AircraftFile): boolean {
  const parse = (): unknown => parseFlight(applyPins(file, pins), aircraft);
  return pins.length === 0 || !(catchInputError(parse) instanceof InputError);
}
