import { describe, expect, it } from "vitest";
import { compareDrafts } from "../../../web/editing/compare.ts";
import { createBulk, createLeg, createUld, type FlightFields } from "../../support/factories.ts";
import { createPinnedDraft, formatChanges, THREE_LEGS } from "../drafts.ts";

function listChanges(before: FlightFields, after: FlightFields): string[] {
  return formatChanges({ changes: compareDrafts(createPinnedDraft(before), createPinnedDraft(after)) });
}

describe("compareDrafts", () => {
  it("ignores the order of items", () => {
    const load = [createUld("P1", 500, { position: "A" }), createUld("P2", 600)];
    expect(listChanges({ load }, { load: load.toReversed() })).toEqual([]);
  });

  it("reports moved, reweighed, offloaded, loaded, added and removed items", () => {
    const before = [
      createUld("P1", 500, { position: "A" }),
      createUld("P2", 600, { position: "B" }),
      createUld("P3", 700),
      createUld("P4", 800, { position: "D" }),
    ];
    const after = [
      createUld("P1", 500.5, { position: "E" }),
      createUld("P2", 600),
      createUld("P3", 700, { position: "B", codes: ["AVI"] }),
      createUld("P5", 900, { position: "C" }),
    ];
    expect(listChanges({ load: before }, { load: after })).toEqual([
      "P1 moved A → E",
      "P1 weight 500 kg → 500.5 kg",
      "P2 offloaded from B, 600 kg",
      "P3 loaded on B",
      "P3 codes none → AVI",
      "P5 added, 900 kg, on C",
      "P4 removed; was on D",
    ]);
  });

  it("reports pieces moved between holds", () => {
    const createFlight = (position: Record<string, number>) => ({
      load: [createBulk("BAGS", 600, { pieces: 40, position })],
    });
    expect(listChanges(createFlight({ 1: 40 }), createFlight({ 1: 25, 2: 15 }))).toEqual([
      "BAGS moved 1 (40) → 1 (25) + 2 (15)",
    ]);
  });

  it("reports a change of the stop at which a ULD is rehandled", () => {
    const createFlight = (position: string[]) => ({
      legs: THREE_LEGS,
      load: [createUld("P1", 500, { position })],
    });
    expect(listChanges(createFlight(["A", "B", "B"]), createFlight(["A", "A", "B"]))).toEqual([
      "P1 moved A, from BBB B → A, from CCC B",
    ]);
  });

  it("reports changes to fuel, remarks, a leg's maximum weights and aircraft data", () => {
    const legs = [
      createLeg("AAA", "BBB", { fuel: { takeOff: 900, trip: 800 }, maxWeights: { takeOff: 20_000 } }),
    ];
    const before = { legs: [createLeg("AAA", "BBB", { fuel: { takeOff: 950, trip: 800 } })] };
    expect(listChanges(before, { legs, remarks: "Late", aircraft: { target: { arm: 1010 } } })).toEqual([
      "Aircraft its data changed",
      "Flight remarks none → Late",
      "AAA–BBB take-off fuel 950 kg → 900 kg",
      "AAA–BBB regulated maximum weights take-off none → 20 000 kg",
    ]);
  });

  it("reports passengers moved between zones, and changed adjustments", () => {
    const cabinZones = ["OA", "OB"].map((id) => ({ id, seats: 20, arm: 1000 }));
    const createFlight = (frontCount: number, pantryWeight: number): FlightFields => ({
      aircraft: { cabinZones, passengerWeights: { adult: 80 } },
      adjustments: [{ name: "Pantry", weight: pantryWeight, arm: 900 }],
      legs: [
        createLeg("AAA", "BBB", {
          passengers: { OA: { adult: frontCount }, OB: { adult: 20 - frontCount } },
        }),
      ],
    });
    expect(listChanges(createFlight(10, 300), createFlight(14, 350))).toEqual([
      "Flight adjustments Pantry weight 300 kg → 350 kg",
      "AAA–BBB passengers OA adult 10 → 14",
      "AAA–BBB passengers OB adult 10 → 6",
    ]);
  });
});
