import { expect, it } from "vitest";
import { planResolvedFlight } from "../shared/planning.ts";
import { matchDiagnostic } from "./support/diagnostics.ts";
import {
  createBulk,
  createEnvelope,
  createFlight,
  createHold,
  createLeg,
  createPosition,
  createUld,
} from "./support/factories.ts";

const getPositions = (plan, leg = 0) =>
  Object.fromEntries(plan.legs[leg].placements.map(({ id, position }) => [id, position]));

it("puts the CG on the target if an arrangement allows it", async () => {
  // 1,000 kg at 400 cm from the target balance 2,000 kg at 200 cm.
  const plan = await planResolvedFlight(
    createFlight({ load: [createUld("P1", 1000), createUld("P2", 2000)] }),
  );
  expect(plan.status).toBe("optimal");
  expect(["AD", "EB"]).toContain(getPositions(plan).P1 + getPositions(plan).P2);
});

it("loads a light high-priority item before any weight of lower priority", async () => {
  const aircraft = { positions: [createPosition("C", 1000)] };
  const load = [
    createUld("P1", 3000, { priority: 2 }),
    createUld("P2", 150, { priority: 1 }),
    createUld("P3", 3000, { value: 1e9 }),
  ];
  expect(getPositions(await planResolvedFlight(createFlight({ aircraft, load })))).toEqual({ P2: "C" });
});

it("loads a zero-value item even if it worsens the trim", async () => {
  const plan = await planResolvedFlight(createFlight({ load: [createBulk("B1", 200, { value: 0 })] }));
  expect(plan.leftBehind).toEqual([]);
});

it("leaves load behind rather than violate an envelope", async () => {
  // On E, 2,000 kg move the CG 67 cm aft and 500 kg move it 19 cm.
  const aircraft = {
    positions: [createPosition("E", 1400)],
    envelopes: { landing: createEnvelope(900, 1030) },
  };
  const plan = await planResolvedFlight(
    createFlight({ aircraft, load: [createUld("P1", 2000), createUld("P2", 500)] }),
  );
  expect(getPositions(plan)).toEqual({ P2: "E" });
});

it("places transit load where it does not block load that is unloaded earlier", async () => {
  const positions = [createPosition("B", 900), createPosition("D", 1100, { blockedBy: ["B"] })];
  const legs = [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")];
  const load = [createUld("FAR", 1000), createUld("NEAR", 1000, { to: "BBB" })];
  const plan = await planResolvedFlight(createFlight({ aircraft: { positions }, legs, load }));
  expect(getPositions(plan)).toEqual({ NEAR: "B", FAR: "D" });
  expect(plan.costs.rehandling).toBe(0);
});

it("does not split an item if whole items give the same trim", async () => {
  const aircraft = { holds: [createHold("1", 500), createHold("2", 1500), createHold("3", 1000)] };
  const load = [createBulk("BAGS", 600, { pieces: 40 }), createBulk("MAIL", 600, { pieces: 30 })];
  const plan = await planResolvedFlight(createFlight({ aircraft, load }));
  expect(plan.costs.trim).toBeCloseTo(0);
  expect(plan.legs[0].placements).toHaveLength(2);
});

it("returns the same plan for the same flight", async () => {
  const load = [730, 1210, 1890, 2440, 2975, 310, 1555].map((weight, index) =>
    createUld(`P${index}`, weight),
  );
  const [first, second] = [
    await planResolvedFlight(createFlight({ load })),
    await planResolvedFlight(createFlight({ load })),
  ];
  expect(first.legs).toEqual(second.legs);
});

it("returns `timeout` instead of `infeasible` when the time limit is 0", async () => {
  // No arrangement of these three ULDs satisfies the narrow envelope, but showing that requires a proof.
  const aircraft = { envelopes: { zeroFuel: createEnvelope(999.9, 1000.1) } };
  const load = [2999, 1000, 1100].map((weight, index) => createUld(`P${index}`, weight, { mustFly: true }));
  const flight = createFlight({ aircraft, load });
  expect(await planResolvedFlight(flight, { maxTimeLimit: 0 })).toMatchObject({
    status: "timeout",
    legs: [],
    solver: { timeLimitReached: true },
  });
  expect((await planResolvedFlight(flight)).status).toBe("infeasible");
});

it("warns that the weighted objective ignores priorities", async () => {
  const options = { objective: { k1: 1e5, k2: 1e6 } };
  const plan = await planResolvedFlight(
    createFlight({ options, load: [createUld("P1", 500, { priority: 1 })] }),
  );
  expect(plan.diagnostics).toContainEqual(matchDiagnostic("objective.prioritiesIgnored"));
  expect(plan.solver.stages).toMatchObject([{ name: "objective", value: 500, proven: true }]);
});

it("fully optimises a low priority class while positions remain for it", async () => {
  // Each of the first three classes has two pallets that fit only one dedicated position.
  const types = ["PAG", "PMC", "PLA", "PAJ"];
  const aircraft = {
    uldTypes: types.map((id) => ({ id, length: 200, width: 250, height: 160, tare: 100, maxWeight: 5000 })),
    positions: [..."ABCDE"].map((id, index) =>
      createPosition(id, 600 + 200 * index, { types: [types[index + 1] ?? "PAG"] }),
    ),
  };
  const prioritised = [1, 2, 3].flatMap((priority) =>
    [500, 600].map((weight) =>
      createUld(`P${priority}-${weight}`, weight, { priority, type: types[priority] }),
    ),
  );
  const unprioritised = [700, 800, 900].map((weight) => createUld(`R${weight}`, weight));

  const plan = await planResolvedFlight(createFlight({ aircraft, load: [...prioritised, ...unprioritised] }));

  expect(plan.solver.stages.find(({ name }) => name === "value")).toMatchObject({
    value: 1700,
    proven: true,
  });
});

it("leaves a zero-value item behind in favour of value in a lower class", async () => {
  const load = [createUld("EMPTY", 100, { priority: 1, value: 0 }), createUld("CARGO", 900)];

  const plan = await planResolvedFlight(
    createFlight({ aircraft: { positions: [createPosition("C", 1000)] }, load }),
  );

  expect(getPositions(plan)).toEqual({ CARGO: "C" });
});
