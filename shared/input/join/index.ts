// Joins a load list to a flight, and validates the two as one.

import type { AircraftFile } from "../../domain/aircraft-file.ts";
import { createDiagnostic, type Diagnostic, isError } from "../../domain/diagnostics/diagnostic.ts";
import type { Reference } from "../../domain/diagnostics/location.ts";
import { createInputError, InputError } from "../../domain/errors.ts";
import { normaliseId } from "../../domain/fields.ts";
import { parseAircraft, parseFlight } from "../../domain/parse.ts";
import type { FlightPurpose } from "../../domain/resolve/items.ts";
import { isRecord } from "../../domain/shape/read.ts";
import { detectContent } from "../detect-format.ts";
import { collectInputErrors, runWithFileContext, tryParse } from "../errors.ts";
import type { TableMapping } from "../mapping-file.ts";
import { readRawInput } from "../raw-input.ts";
import { buildReadResult, type FlightReadResult, type ItemIdsByListKind, inferListKind } from "../result.ts";
import type { FlightContext, InputFile, RawInput, RawRecord } from "../types.ts";
import { checkFlightAndDate, checkListAircraft } from "./list-identity.ts";
import { LIST_TYPES, matchListItems } from "./match.ts";
import { markAboard, parseWithoutPositions } from "./positions.ts";
import { convertItems, mergeListUnits, parseUnits } from "./units.ts";

export interface JoinInput {
  flight: RawInput;
  load: InputFile;
  mapping?: TableMapping;
  aircraft: AircraftFile | undefined;
  purpose: FlightPurpose;
  /** Set if the flight was read before, and `load` replaces one of its lists. */
  listed?: ItemIdsByListKind;
}

function listLegs(flight: RawRecord): RawRecord[] {
  return Array.isArray(flight.legs) ? flight.legs.filter(isRecord) : [];
}

function buildFlightContext(flight: RawRecord, aircraft: AircraftFile | undefined): FlightContext {
  const normaliseText = (value: unknown): string | undefined =>
    typeof value === "string" ? normaliseId(value) : undefined;
  const legs = listLegs(flight);
  return {
    flight: normaliseText(flight.flight),
    date: normaliseText(flight.date),
    registration: normaliseText(flight.registration),
    weightUnit: parseUnits(flight.units)?.weight,
    stops: [legs[0]?.from, ...legs.map(({ to }) => to)].flatMap((stop) => normaliseText(stop) ?? []),
    aircraft: isRecord(flight.aircraft) ? tryParse(() => parseAircraft(flight.aircraft)).result : aircraft,
  };
}

function checkList(data: RawRecord, context: FlightContext): Diagnostic[] {
  const errors = checkFlightAndDate(data, context);
  if (!Array.isArray(data.load)) {
    errors.push(createDiagnostic("list.notArray", {}, { path: ["load"] }));
  }
  if (!parseUnits(data.units)) {
    errors.push(createDiagnostic("list.invalidUnits", {}, { path: ["units"] }));
  }
  return errors;
}

/** If both files have errors, the error is about the flight file, and the list's errors name their own file. */
function combineErrors(flightErrors: Diagnostic[], listErrors: Diagnostic[], file: string): InputError {
  const namedErrors = listErrors.map((error) => ({ ...error, location: { ...error.location, file } }));
  return flightErrors.length === 0
    ? new InputError(listErrors, { file })
    : new InputError([...flightErrors, ...namedErrors]);
}

export async function joinList(input: JoinInput): Promise<FlightReadResult> {
  const { flight: rawFlight, load, aircraft, purpose } = input;
  const flight = isRecord(rawFlight.data) ? rawFlight.data : {};
  const context = buildFlightContext(flight, aircraft);
  const { list, format } = await runWithFileContext(load, async () => {
    const content = detectContent(load.bytes);
    const list = await readRawInput(content, context, input.mapping);
    if (list.kind === "aircraft") {
      throw createInputError("file.wrongKind", { received: "an aircraft", expected: "a load list" });
    }
    return { list, format: content.format };
  });
  const kind = inferListKind(format);
  const listData = isRecord(list.data) ? list.data : {};
  const structureErrors = checkList(listData, context);
  // Matching renames items, so these diagnostics' `itemIds` are mapped below. Later ones have the final ids.
  const readerDiagnostics = list.diagnostics.filter((diagnostic) => !isError(diagnostic));
  list.diagnostics = [
    ...list.diagnostics.filter(isError),
    ...checkListAircraft(LIST_TYPES[kind], list.flightReference ?? {}, context),
  ];
  if (list.kind === "flight") {
    list.diagnostics.push(createDiagnostic("list.flightFieldsIgnored"));
  }

  const listUnits = parseUnits(listData.units) ?? {};
  const units = mergeListUnits(flight, listUnits);
  const rawItems = Array.isArray(listData.load) ? listData.load : [];
  const listItems = convertItems(rawItems, listUnits, parseUnits(units) ?? {});
  const isLoaded = purpose !== "plan" || (listLegs(flight)[0]?.final ?? flight.final) === true;
  if (list.isInbound && purpose === "plan") {
    markAboard(listItems, list, context);
  }
  const flightItems: unknown[] = [flight.load ?? []].flat();
  const previousIds = input.listed && new Set(input.listed[kind]);
  const originalIds = listItems.map((item) => normaliseId(String(Object(item).id)));
  const remainingItems = matchListItems(listItems, flightItems, { list, kind, context, previousIds });
  if (remainingItems.length > 0 && !previousIds) {
    list.diagnostics.push(createDiagnostic("list.flightFileHasItems", { count: remainingItems.length }));
  }

  // The list's items come first, so their paths need no change.
  const data = { ...flight, units, load: [...listItems, ...remainingItems] };
  const { result, errors } = tryParse(() =>
    kind === "cpm" && !isLoaded
      ? parseWithoutPositions(data, listItems.length, context.aircraft)
      : parseFlight(data, aircraft, purpose),
  );
  const file = load.name ?? "the load list";
  const isInList = ({ path = [] }: Reference): boolean =>
    path[0] === "load" && Number(path[1]) < listItems.length;
  /** Maps a path in the joined load to the flight file. */
  function mapReference(reference: Reference): Reference {
    const [field, index, ...keys] = reference.path ?? [];
    if (field !== "load" || typeof index !== "number") {
      return { path: reference.path };
    }
    return isInList(reference)
      ? { location: { file } }
      : { path: [field, flightItems.indexOf(remainingItems[index - listItems.length]), ...keys] };
  }
  const mappedErrors = errors
    .filter((error) => !isInList(error))
    .map((error) => ({
      ...error,
      ...mapReference(error),
      related: error.related && mapReference(error.related),
    }));
  const flightErrors = collectInputErrors(rawFlight, mappedErrors);
  const listErrors = collectInputErrors(list, [...structureErrors, ...errors.filter(isInList)]);
  if (!result || flightErrors.length + listErrors.length > 0) {
    throw combineErrors(flightErrors, listErrors, file);
  }
  const ids = result.file.load.map(({ id }) => id);
  const finalIds = new Map(originalIds.map((id, index) => [id, ids[index]]));
  for (const diagnostic of readerDiagnostics) {
    diagnostic.itemIds &&= diagnostic.itemIds.map((id) => finalIds.get(id) ?? id);
  }
  return runWithFileContext(load, async () =>
    buildReadResult(result, {
      format,
      diagnostics: [...rawFlight.diagnostics, ...readerDiagnostics, ...list.diagnostics],
      columns: list.columns,
      count: listItems.length,
      listed: { ...input.listed, [kind]: ids.slice(0, listItems.length) },
    }),
  );
}
