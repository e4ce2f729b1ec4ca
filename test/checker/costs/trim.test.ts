// 2,500 kg on E put the CG at 1000 + 2,500 × 400 ÷ 12,500 = 1080 cm. The envelope's middle is 1000 cm.

import { expect, it } from "vitest";
import { checkFields } from "../../support/checks.ts";
import { createLeg, createUld } from "../../support/factories.ts";

const checkPallet = (aircraft, fields = {}, positionId = "E") =>
  checkFields({
    aircraft,
    legs: [createLeg("AAA", "BBB", { trimCost: 2, ...fields })],
    load: [createUld("P1", 2500, { position: positionId })],
  });

it.each([
  [{ arm: 1000 }, 160],
  [{ arm: 1000, band: 30 }, 100],
  [{ arm: 1000, band: 80 }, 0],
  // 5% of a chord of 400 cm is 20 cm.
  [{ mac: 25, band: 5 }, 120],
  // 50 index units are 50 × 10,000 ÷ 12,500 = 40 cm.
  [{ index: 50, band: 50 }, 80],
])("trim cost is measured from the edge of the band of %j", (target, cost) => {
  expect(checkPallet({ target }).costs.trim).toBeCloseTo(cost);
});

it("the fuel saving is the operator's rate × centimetres aft of the middle × distance", () => {
  const aircraft = { fuelSaving: { perCentimetre: 0.5 } };
  const [aft, forward] = ["E", "A"].map(
    (positionId) => checkPallet(aircraft, { distance: 3000 }, positionId).legs[0].fuelSaving,
  );
  expect(aft).toEqual({ fuel: expect.closeTo(120), co2: expect.closeTo(379.2) });
  expect(forward.fuel).toBeCloseTo(-120);
});

it("there is no fuel saving without the operator's rate or the distance", () => {
  expect(checkPallet({}, { distance: 3000 }).legs[0].fuelSaving).toBeUndefined();
  expect(checkPallet({ fuelSaving: { perCentimetre: 0.5 } }).legs[0].fuelSaving).toBeUndefined();
});
