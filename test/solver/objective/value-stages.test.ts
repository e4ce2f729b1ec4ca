import { describe, expect, it } from "vitest";
import { planResolvedFlight } from "../../../shared/planning.ts";
import { createBulk, createFlight, createHold, createUld } from "../../support/factories.ts";

describe("ballast", () => {
  // The aft limit is 1150 cm, and hold 1 is at 500 cm. Each bag weighs 50 kg.
  const bags = createBulk("BALLAST", 1000, { pieces: 20, ballast: true });
  const planWithBallast = (arm, load = []) =>
    planResolvedFlight(
      createFlight({ aircraft: { dryOperating: { weight: 10_000, arm } }, load: [bags, ...load] }),
    );

  it("is left behind if it would only improve the trim", async () => {
    expect((await planWithBallast(1140)).legs[0].placements).toEqual([]);
  });

  it("is loaded only as far as a limit requires", async () => {
    // 10,000 kg × 20 cm ÷ 650 cm = 308 kg
    expect((await planWithBallast(1170)).legs[0].placements).toEqual([
      { id: "BALLAST", position: "1", weight: 350, pieces: 7 },
    ]);
  });

  it("is replaced by cargo that satisfies the same limit", async () => {
    expect(
      (await planWithBallast(1170, [createUld("P1", 400)])).legs[0].placements.map(({ id }) => id),
    ).toEqual(["P1"]);
  });
});

describe("a part shipment", () => {
  const aircraft = {
    holds: [createHold("1", 900, { maxWeight: 1300 }), createHold("2", 1100, { maxWeight: 1235 })],
  };
  const planParcels = (minPieces) =>
    planResolvedFlight(
      createFlight({ aircraft, load: [createBulk("PARCELS", 2600, { pieces: 200, minPieces })] }),
    );

  it("loads as many pieces as fit", async () => {
    // 100 and 95 pieces of 13 kg
    expect(await planParcels(1)).toMatchObject({
      status: "optimal",
      leftBehind: [{ id: "PARCELS", pieces: 5 }],
    });
  });

  it("is left behind entirely if `minPieces` do not fit", async () => {
    expect((await planParcels(196)).legs[0].placements).toEqual([]);
  });
});
