import { expect, it } from "vitest";
import { planResolvedFlight } from "../../../shared/planning.ts";
import { createBulk, createFlight, createLeg, createPosition, createUld } from "../../support/factories.ts";

async function planReasons(fields) {
  const plan = await planResolvedFlight(createFlight(fields));
  return Object.fromEntries(plan.leftBehind.map(({ id, reason }) => [id, reason]));
}

const onePosition = { positions: [createPosition("C", 1000)] };

it("reports that no position accepts an item's type", async () => {
  expect(await planReasons({ load: [createUld("K1", 500, { type: "AKE" })] })).toEqual({
    K1: "No position takes its type, AKE.",
  });
});

it("reports that an item is too heavy for every position", async () => {
  expect(await planReasons({ load: [createUld("P1", 3001)] })).toEqual({
    P1: "At 3001 kg it is too heavy for every position that takes type PAG: none takes more than 3000 kg.",
  });
});

it("reports that an item is too high for every position", async () => {
  const aircraft = { positions: [createPosition("C", 1000, { maxHeight: 200 })] };
  expect((await planReasons({ aircraft, load: [createUld("P1", 500, { height: 240 })] })).P1).toMatch(
    /height of 240 cm .* 200 cm/,
  );
});

it("gives a reason per position when the reasons differ", async () => {
  const positions = [
    createPosition("B", 800, { maxHeight: 100 }),
    createPosition("C", 1000, { maxWeight: 400 }),
  ];
  expect(await planReasons({ aircraft: { positions }, load: [createUld("P1", 500)] })).toEqual({
    P1: "No position can take it: it is too high for position B; it is too heavy for position C.",
  });
});

it("names the pinned load on the only position", async () => {
  const load = [createUld("P1", 500, { position: "C" }), createUld("P2", 900)];
  expect((await planReasons({ aircraft: onePosition, load })).P2).toMatch(/pinned load: P1\.$/);
});

it("names the higher-ranked load on the only position", async () => {
  const load = [createUld("P1", 500, { priority: 1 }), createUld("P2", 900)];
  expect((await planReasons({ aircraft: onePosition, load })).P2).toMatch(
    /P1 \(priority 1, value 500\).* value 900/,
  );
});

it("names the limit that prevents replacing a lower-ranked item", async () => {
  const aircraft = {
    ...onePosition,
    limits: [{ id: "MID", kind: "cumulative", positions: ["C"], max: 800 }],
  };
  const { P2 } = await planReasons({ aircraft, load: [createUld("P1", 500), createUld("P2", 900)] });
  expect(P2).toMatch(/replacing P1 \(value 500\) would violate limit MID\.$/);
});

it("names the binding maximum weight and its leg", async () => {
  // 10,000 kg dry, 1,000 kg of fuel on landing, and 3,000 kg of load.
  const legs = [createLeg("AAA", "BBB"), createLeg("BBB", "CCC", { maxWeights: { landing: 14_000 } })];
  const { P2 } = await planReasons({ legs, load: [createUld("P1", 2500), createUld("P2", 600)] });
  expect(P2).toBe(
    "It weighs 600 kg, and the planned load on BBB-CCC leaves 500 kg under the maximum landing weight.",
  );
});

it("names the limit that an item would violate on every free position", async () => {
  const limits = [{ id: "DECK", kind: "cumulative", decks: ["main"], max: 3000 }];
  const { P2 } = await planReasons({
    aircraft: { limits },
    load: [createUld("P1", 2500), createUld("P2", 600)],
  });
  expect(P2).toMatch(
    /adding it on any position that is available to it \(A, B, D and E\) would violate limit DECK\.$/,
  );
});

it("names the hold limit that an item's pieces would exceed", async () => {
  const { BAGS } = await planReasons({ load: [createBulk("BAGS", 2100, { pieces: 100 })] });
  expect(BAGS).toMatch(/all of its pieces would violate the maximum weight of hold/);
});
