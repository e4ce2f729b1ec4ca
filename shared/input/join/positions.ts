// Handles a CPM's positions for a flight that has not been planned yet.

import type { AircraftFile } from "../../domain/aircraft-file.ts";
import { createDiagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { type ParsedFlight, parseFlight } from "../../domain/parse.ts";
import { isRecord } from "../../domain/shape/read.ts";
import { type FlightContext, type RawInput, type RawRecord, toAlphanumeric } from "../types.ts";

function listSlotIds(position: unknown): unknown[] {
  return isRecord(position) ? Object.keys(position) : [position ?? []].flat();
}

/** Marks transit load as already aboard, unless the registration or the positions indicate a change of aircraft. */
export function markAboard(listItems: unknown[], list: RawInput, context: FlightContext): void {
  const { registration, aircraft } = context;
  const slots = [...(aircraft?.positions ?? []), ...(aircraft?.holds ?? [])];
  const slotIds = new Set<unknown>(slots.map(({ id }) => id));
  const items = listItems.filter(isRecord);
  const listRegistration = list.flightReference?.registration;
  const isOtherTail =
    listRegistration && registration && toAlphanumeric(listRegistration) !== toAlphanumeric(registration);
  if (isOtherTail || !items.every(({ position }) => listSlotIds(position).every((id) => slotIds.has(id)))) {
    list.diagnostics.push(createDiagnostic("list.transitOnOtherAircraft"));
    return;
  }
  for (const item of items.filter(({ position }) => position)) {
    item.aboard = item.position;
  }
}

/**
 * A CPM's positions may be needed to resolve its ULD types, so they are removed only after that. The first `count`
 * items of the load are from the CPM.
 */
export function parseWithoutPositions(
  data: RawRecord & { load: unknown[] },
  count: number,
  aircraft: AircraftFile | undefined,
): ParsedFlight {
  const positions = new Set<unknown>(aircraft?.positions.map(({ id }) => id));
  const mapItems = (transform: (item: RawRecord, index: number) => RawRecord): RawRecord => ({
    ...data,
    load: data.load.map((item, index) => (index < count && isRecord(item) ? transform(item, index) : item)),
  });
  const dataWithPositions = mapItems(({ position, ...item }) =>
    positions.has(position) ? { ...item, position } : item,
  );
  const { items } = parseFlight(dataWithPositions, aircraft, "plan").flight;
  const dataWithTypes = mapItems(({ position, ...item }, index) => ({ ...item, type: items[index].type }));
  return parseFlight(dataWithTypes, aircraft, "plan");
}
