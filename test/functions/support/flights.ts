// Flights on the small stored aircraft: 10,000 kg dry, five positions of 3,000 kg, 25,000 kg maximum zero fuel weight.

import { createAircraftFile, createFlightFile, createLeg, createUld } from "../../support/factories.ts";

export const FLIGHT_PREFIX = "plans/2026-03-01/XX123-AAA";
export const FLIGHT_URL = "/v1/flights/2026-03-01/XX123-AAA";

/** A flight with one pallet, whose `weight` identifies the input. Position C puts the CG on the target. */
export function buildFlight(weight = 1000, fields = {}) {
  return { ...createFlightFile({ load: [createUld("P1", weight)] }), aircraft: "small", ...fields };
}

/** The must-fly pallet of 4,000 kg exceeds every position's maximum. */
export function buildUnsafeFlight(fields = {}) {
  return buildFlight(0, { load: [createUld("P1", 4000, { mustFly: true })], ...fields });
}

/** The weight is below the pallet's tare of 100 kg. */
export function buildInvalidFlight(fields = {}) {
  return buildFlight(50, fields);
}

export function buildHeavierAircraft(weight = 10_500) {
  return createAircraftFile({ revision: `dow ${weight}`, dryOperating: { weight, arm: 1000 } });
}

export function buildAircraftWithoutC() {
  const aircraft = createAircraftFile();
  return { ...aircraft, positions: aircraft.positions.filter(({ id }) => id !== "C") };
}

/** A flight with pallets P1, P2, ... of the given `weights`. */
export function buildPalletFlight(weights: number[], fields = {}) {
  return buildFlight(0, {
    load: weights.map((weight, index) => createUld(`P${index + 1}`, weight)),
    ...fields,
  });
}

/** AAA-BBB-CCC. P1 is on both legs, P2 is unloaded at BBB, and P3 is loaded at BBB. */
export function buildTwoLegFlight(fields = {}) {
  const load = [
    createUld("P1", 1000),
    createUld("P2", 800, { to: "BBB" }),
    createUld("P3", 600, { from: "BBB" }),
  ];
  return buildFlight(0, { legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")], load, ...fields });
}

/** Returns a copy of `file` with `fields` merged into the item `id`. */
export function updateFlightItem(file, id: string, fields: object) {
  return { ...file, load: file.load.map((item) => (item.id === id ? { ...item, ...fields } : item)) };
}

/** The body of `POST /v1/editions`, from each item's position on each leg. */
export function buildEditionBody(file, ...legs: Record<string, string>[]) {
  const placements = legs.map((positions) =>
    Object.entries(positions).map(([id, position]) => ({ id, position })),
  );
  return { flight: file, placements };
}
