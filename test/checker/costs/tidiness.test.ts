import { expect, it } from "vitest";
import { checkFields } from "../../support/checks.ts";
import { createBulk, createLeg, createPosition, createUld } from "../../support/factories.ts";

const ROWS = { 1: 600, 2: 800, 3: 1000, 4: 1500, 5: 2001 };
const positions = Object.entries(ROWS).flatMap(([row, arm]) => [
  createPosition(`${row}L`, arm, { types: ["AKE"], lateralArm: -80, side: "left" }),
  createPosition(`${row}R`, arm, { types: ["AKE"], lateralArm: 80, side: "right" }),
]);
const legs = [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")];
const computeTidiness = (load) => checkFields({ aircraft: { positions }, legs, load }).legs[0].tidiness;
const createContainers = (categoryByPosition) =>
  Object.entries(categoryByPosition).map(([positionId, category]) =>
    createUld(`U${positionId}`, 100, { type: "AKE", position: positionId, category }),
  );

it.each([
  ["a pair", { "1L": "B", "1R": "B" }, 0, 1],
  ["opposite sides of two rows", { "1L": "BY", "2R": "BC" }, 2, 1],
  ["an empty row between", { "1L": "B", "3L": "B" }, 2, 1],
  ["cargo between bags", { "1L": "B", "2L": "C", "3L": "B" }, 3, 3],
  ["cargo beside bags", { "1L": "B", "2L": "C", "2R": "B", "3L": "B" }, 2, 2],
  ["a gap of 5 m", { "3L": "B", "4L": "B" }, 2, 1],
  ["a gap of over 5 m", { "4L": "B", "5L": "B" }, 2, 2],
])("counts lone ULDs and blocks for %s", (_name, categoryByPosition, lone, blocks) => {
  expect(computeTidiness(createContainers(categoryByPosition))).toEqual({
    lone,
    blocks,
    mixedHolds: 0,
    splits: 0,
  });
});

it("two destinations form two blocks and make a hold mixed", () => {
  const [first, second] = createContainers({ "1L": "B", "1R": "B" });
  const bags = createBulk("BAGS", 90, { pieces: 9, position: { 1: 4, 2: 5 } });
  const mail = createBulk("MAIL", 50, { position: "1", to: "BBB" });
  expect(computeTidiness([first, { ...second, to: "BBB" }, bags, mail])).toEqual({
    lone: 0,
    blocks: 2,
    mixedHolds: 1,
    splits: 1,
  });
});
