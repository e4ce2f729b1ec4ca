import { expect, it } from "vitest";
import { planResolvedFlight } from "../../../shared/planning.ts";
import { checkFields, findCheck } from "../../support/checks.ts";
import { createBulk, createFlight } from "../../support/factories.ts";

const aircraft = { limits: [{ id: "PETS", kind: "count", positions: ["1"], codes: ["AVI"], max: 2 }] };
const createKennels = (pieces, position) =>
  createBulk("DOGS", 30 * pieces, { codes: ["AVI"], pieces, position });

it("counts the pieces with the code in the zone, and an item without pieces as 1", () => {
  const otherItems = [
    createBulk("CAT", 9, { codes: ["AVI"], position: "1" }),
    createBulk("MAIL", 9, { position: "1" }),
  ];
  const plan = checkFields({ aircraft, load: [createKennels(4, { 1: 1, 2: 3 }), ...otherItems] });
  expect(findCheck(plan, "PETS")).toMatchObject({ actual: 2, limit: 2, ok: true });
});

it("three kennels in one item violate a limit of two", () => {
  expect(findCheck(checkFields({ aircraft, load: [createKennels(3, "1")] }), "PETS").message).toBe(
    "The count of AVI in zone PETS is 3 pcs, which is 1 pc over the maximum of 2 pcs.",
  );
});

it("the solver respects the limit, even if three kennels per hold would trim better", async () => {
  const { legs } = await planResolvedFlight(createFlight({ aircraft, load: [createKennels(6)] }));
  expect(legs[0].placements.map(({ position, pieces }) => [position, pieces])).toEqual([
    ["1", 2],
    ["2", 4],
  ]);
});
