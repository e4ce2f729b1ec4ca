import { expect, it } from "vitest";
import { planResolvedFlight } from "../../../shared/planning.ts";
import { createBulk, createFlight, createLeg, createUld } from "../../support/factories.ts";

async function planConflict(fields) {
  const plan = await planResolvedFlight(createFlight(fields));
  expect(plan).toMatchObject({ status: "infeasible", legs: [], conflict: { minimal: true } });
  return plan.conflict;
}

it("names only the two pins and the limit in conflict, with their weights", async () => {
  const limits = [
    { id: "NOSE", kind: "cumulative", positions: ["A", "B"], max: 1500 },
    { id: "TAIL", kind: "cumulative", positions: ["D", "E"], max: 1500 },
  ];
  const load = [
    createUld("P1", 900, { position: "A" }),
    createUld("P2", 700, { position: "B" }),
    createUld("P3", 1000, { position: "D" }),
    createUld("P4", 400, { mustFly: true }),
  ];
  const conflict = await planConflict({ aircraft: { limits }, load });
  expect(conflict).toMatchObject({ limits: ["NOSE"], items: ["P1", "P2"] });
  expect(conflict.message).toMatch(/P1 \(900 kg\) is pinned to A; .* 1600 kg, .* 100 kg over/);
});

it("names two ULDs that are pinned to one position", async () => {
  const conflict = await planConflict({
    load: [createUld("P1", 900, { position: "A" }), createUld("P2", 700, { position: "A" })],
  });
  expect(conflict).toMatchObject({ limits: [], items: ["P1", "P2"] });
});

it("explains why an item does not fit its pinned position", async () => {
  const { message } = await planConflict({ load: [createUld("P1", 3200, { position: "C" })] });
  expect(message).toMatch(/P1 weighs 3200 kg, and position C takes at most 3000 kg/);
});

it("reports the load that a maximum weight allows for `mustFly` items", async () => {
  const legs = [createLeg("AAA", "BBB", { maxWeights: { zeroFuel: 14_000 } })];
  const load = [2500, 2000, 300].map((weight, index) =>
    createUld(`P${index + 1}`, weight, { mustFly: true }),
  );
  const conflict = await planConflict({ legs, load });
  expect(conflict).toMatchObject({ limits: ["zeroFuel.maxWeight"], items: ["P1", "P2"] });
  expect(conflict.message).toMatch(/weigh 4500 kg, and the maximum zero fuel weight allows 4000 kg/);
});

it("names the holds when `mustFly` bulk exceeds their capacity", async () => {
  const load = ["B1", "B2", "B3"].map((id) => createBulk(id, 600, { mustFly: true }));
  const conflict = await planConflict({ load });
  expect(conflict.items).toEqual(["B1", "B2", "B3"]);
  expect(conflict.message).toMatch(/hold 1 \(1000 kg\) and hold 2 \(1000 kg\)/);
});

it("names no item when the fuel alone violates a limit", async () => {
  const legs = [createLeg("AAA", "BBB", { maxWeights: { takeOff: 11_500 } })];
  expect(await planConflict({ legs, load: [createUld("P1", 500, { mustFly: true })] })).toMatchObject({
    limits: ["takeOff.maxWeight"],
    items: [],
  });
});
