import { describe, expect, it } from "vitest";
import { formatStabiliserTrim } from "../../../shared/documents/model/balance.ts";
import { buildDocumentModel } from "../../../shared/documents/model/document-model.ts";
import { apportionTotal } from "../../../shared/documents/model/rounding.ts";
import {
  createBulk,
  createEnvelope,
  createLeg,
  createUld,
  type FlightFields,
} from "../../support/factories.ts";
import { createCheckedFlight, FIRST_EDITION } from "../support/flights.ts";

function buildModel(fields: FlightFields, legIndex = 0) {
  const { flight, plan } = createCheckedFlight(fields);
  return buildDocumentModel(flight, plan, legIndex, FIRST_EDITION);
}

describe("weight rounding", () => {
  it("keeps integers unchanged and rounds the largest fractions up", () => {
    expect(apportionTotal([100, 20.2, 30.7, 40.4], 192)).toEqual([100, 20, 31, 41]);
  });

  it("never rounds an item's weight to 0", () => {
    expect(apportionTotal([0.3, 10.6], 11)).toEqual([1, 10]);
  });

  it("rounds the load up and the maximum down, so that the underload is not overstated", () => {
    const { weights, underload, limitedBy } = buildModel({
      aircraft: { maxWeights: { zeroFuel: 12_000.9 } },
      load: [createUld("PAG10001XX", 1000.1, { position: "C" })],
    });
    expect([weights.zeroFuel, underload, limitedBy]).toEqual([
      { actual: 11_001, max: 12_000 },
      999,
      "zeroFuel",
    ]);
  });

  it("prints a weight that is fractionally below its maximum as equal to it", () => {
    const { weights, underload, placements } = buildModel({
      aircraft: { maxWeights: { zeroFuel: 11_000.7 } },
      load: [createUld("PAG10001XX", 1000.5, { position: "C" })],
    });
    expect([weights.zeroFuel, underload, placements[0].weight]).toEqual([
      { actual: 11_000, max: 11_000 },
      0,
      1000,
    ]);
  });

  it("does not accumulate rounding errors that would put a full hold over its maximum", () => {
    const load = Array.from({ length: 80 }, (_, index) =>
      createBulk(`BAG-${index}`, 12.5, { position: "1" }),
    );
    expect(buildModel({ load }).compartments).toEqual([{ name: "1", weight: 1000 }]);
  });

  it("preserves the total weight of an item that is split across holds", () => {
    const split = { pieces: 2, position: { 1: 1, 2: 1 } };
    const { placements } = buildModel({
      load: [createBulk("BAGS", 101, split), createBulk("MAIL", 51, split)],
    });
    const sumItemWeight = (id) =>
      placements.filter(({ item }) => item.id === id).reduce((total, { weight }) => total + weight, 0);
    expect([sumItemWeight("BAGS"), sumItemWeight("MAIL")]).toEqual([101, 51]);
  });

  it("does not round up because of floating-point error", () => {
    const load = [0.1, 0.2, 0.7].map((part, index) =>
      createBulk(`BAG-${index}`, 11 + part, { position: "1" }),
    );
    expect(buildModel({ load }).deadload).toBe(34);
  });

  it("keeps totals consistent for a load that is at its maximum within the checker's tolerance", () => {
    const { weights, deadload } = buildModel({
      aircraft: { maxWeights: { zeroFuel: 10_999.9999995 } },
      load: [createUld("PAG10001XX", 1000, { position: "C" })],
    });
    expect([weights.zeroFuel, deadload]).toEqual([{ actual: 11_000, max: 11_000 }, 1000]);
  });

  it("excludes crew bags from the traffic load and adds a note", () => {
    const { trafficLoad, placements, notes } = buildModel({
      load: [createBulk("CREW", 60, { position: "1", category: "D" })],
    });
    expect([trafficLoad, placements[0].weight]).toEqual([0, 60]);
    expect(notes.map(({ text }) => text).join()).toContain(
      "Crew bags of 60 kg are in the dry operating weight",
    );
  });
});

describe("CG formatting", () => {
  // The empty aircraft's CG is at 1000 cm: (1000 - 900.96) / 400 is 24.76% MAC.
  const mac = { leadingEdge: 900.96, length: 400 };
  const formatZeroFuelCg = (forward: number, aft: number) =>
    buildModel({ aircraft: { mac, envelopes: { zeroFuel: createEnvelope(forward, aft) } } }).balance.states
      .zeroFuel.mac;

  it("rounds the limits inward", () => {
    // 10.01% and 39.99%
    expect(formatZeroFuelCg(941, 1060.92)).toEqual({ forward: "10.1", actual: "24.8", aft: "39.9" });
  });

  it("keeps the rounded CG within the rounded limits", () => {
    // The aft limit is 24.785%.
    expect(formatZeroFuelCg(941, 1000.1)).toEqual({ forward: "10.1", actual: "24.7", aft: "24.7" });
  });

  it("leaves a value blank if the aircraft data cannot provide it", () => {
    const { balance } = buildModel({ aircraft: { mac: undefined, index: undefined, envelopes: {} } });
    expect(balance).toMatchObject({
      cgUnits: ["arm"],
      dryOperating: { index: "", arm: "1000.0" },
      stabiliserTrims: [],
    });
    expect(balance.states.takeOff).toMatchObject({
      mac: { actual: "" },
      arm: { forward: "", actual: "1000.0", aft: "" },
    });
  });
});

describe("listCaptainNotes", () => {
  const getNoteText = (fields: FlightFields, legIndex = 0) =>
    buildModel(fields, legIndex)
      .notes.map(({ text }) => text)
      .join("\n");

  it("reports the count of left-behind items without their ids", () => {
    const text = getNoteText({ load: [createUld("PAG10001XX", 100, { offloaded: true, position: "C" })] });
    expect(text).toContain("1 item left behind at AAA");
    expect(text).not.toContain("PAG10001XX");
  });

  it("includes a warning about an item only on the legs where it is aboard", () => {
    const atTare = {
      legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")],
      load: [createUld("PAG10001XX", 100, { position: "C", to: "BBB" })],
    };
    expect(getNoteText(atTare, 0)).toContain("PAG10001XX");
    expect(getNoteText(atTare, 1)).not.toContain("PAG10001XX");
  });

  it("lists the closest structural limits, rounded conservatively", () => {
    const limits = [2000.9, 1000.9, 9000, 3000].map((max, index) => ({
      id: `Z${index}`,
      kind: "cumulative",
      positions: ["C"],
      max,
    }));
    expect(
      getNoteText({ aircraft: { limits }, load: [createUld("PAG10001XX", 900.1, { position: "C" })] }),
    ).toContain("Closest structural limits: Z1 901 of 1000 kg, Z0 901 of 2000 kg, Z3 901 of 3000 kg.");
  });
});

it.each([
  [-0.4, { unit: "UP" }, "0.4 DN"],
  [-0.04, { unit: "UP" }, "0.0"],
  [1.26, { unit: "deg ANU" }, "1.3 deg ANU"],
  [-1.26, { unit: "nose down" }, "1.3 NOSE UP"],
  [-2, { unit: "units" }, "-2.0 units"],
  [-2, { name: "FLAPS 5", words: { positive: "AFT", negative: "FWD" } }, "2.0 FWD (FLAPS 5)"],
])("a stabiliser trim of %d by the table %j prints as %s", (trim, table, expected) => {
  expect(formatStabiliserTrim(trim, { ...table, rows: [] })).toBe(expected);
});
