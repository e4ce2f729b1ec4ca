import { expect, it } from "vitest";
import { planResolvedFlight } from "../../../shared/planning.ts";
import { createBulk, createEnvelope, createFlight, createHold, createUld } from "../../support/factories.ts";

const planConflict = async (fields) => (await planResolvedFlight(createFlight(fields))).conflict;
const tailHeavy = { envelopes: { zeroFuel: createEnvelope(850, 980) } };

it("advises a ballast weight and position for an empty, tail-heavy aircraft", async () => {
  // 10,000 × 20 ÷ (980 − 500) = 416.7
  expect(await planConflict({ aircraft: tailHeavy })).toMatchObject({
    ballast: { weight: 417, position: "1" },
    message: expect.stringMatching(/About 417 kg of ballast in hold 1 would make a plan safe\.$/),
  });
});

it("advises ballast in a ULD when the hold is too small", async () => {
  // 10,000 × 20 ÷ (980 − 600) = 526.3
  const aircraft = { ...tailHeavy, holds: [createHold("1", 500, { maxWeight: 300 })] };
  expect((await planConflict({ aircraft })).ballast).toEqual({ weight: 527, position: "A" });
});

it("counts the offered load before advising ballast", async () => {
  // (10,000 × 20 − 200 × 380) ÷ 480 = 258.3
  expect((await planConflict({ aircraft: tailHeavy, load: [createUld("P1", 200)] })).ballast).toEqual({
    weight: 259,
    position: "1",
  });
});

it("advises ballast to reach a minimum weight", async () => {
  expect((await planConflict({ aircraft: { minWeights: { zeroFuel: 10_430 } } })).ballast.weight).toBe(430);
});

it("advises no ballast when no single slot can take enough", async () => {
  expect(
    (await planConflict({ aircraft: { envelopes: { zeroFuel: createEnvelope(700, 800) } } })).ballast,
  ).toBeUndefined();
});

it("reports the envelope, not the stabiliser table, for a nose-heavy aircraft outside both", async () => {
  const stabiliserTrim = { table: [1010, 1200].map((arm, index) => ({ arm, trim: 5 - index })) };
  const aircraft = { envelopes: { zeroFuel: createEnvelope(1020, 1150) }, stabiliserTrim };
  expect(await planConflict({ aircraft })).toMatchObject({
    limits: ["zeroFuel.forward"],
    ballast: { position: "2" },
  });
});

it("gives reasons for unused ballast and for the remainder of a part shipment", async () => {
  const load = [
    createUld("SAND", 500, { ballast: true }),
    createBulk("PARCELS", 2600, { pieces: 200, minPieces: 1 }),
  ];
  const { leftBehind } = await planResolvedFlight(createFlight({ load }));
  // Each hold takes 76 parcels of 13 kg.
  expect(leftBehind).toEqual([
    {
      id: "PARCELS",
      pieces: 48,
      reason: expect.stringMatching(/152 of its 200 pieces fly, and 48 stay.* 1001 kg/),
    },
    { id: "SAND", reason: "It is ballast, and the plan does not need it." },
  ]);
});

it("states that the advised ballast is in addition to the offered ballast", async () => {
  const { message } = await planConflict({
    aircraft: tailHeavy,
    load: [createUld("SAND", 200, { ballast: true })],
  });
  expect(message).toMatch(
    /About 259 kg of ballast in hold 1, as well as the ballast on offer \(SAND\), would/,
  );
});
