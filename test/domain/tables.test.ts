import { expect, it } from "vitest";
import { interpolateArm, interpolateValue, isAtMost } from "../../shared/domain/tables.ts";

const stepTable = [
  { x: 0, y: 10 },
  { x: 10, y: 30 },
  { x: 10, y: 20 },
  { x: 20, y: 20 },
];

it("isAtMost allows a relative error of up to 1e-10", () => {
  expect([isAtMost(0.1 + 0.2, 0.3), isAtMost(1000.00000005, 1000), isAtMost(1000.0000002, 1000)]).toEqual([
    true,
    true,
    false,
  ]);
});

it("interpolateValue interpolates linearly and never extrapolates", () => {
  expect([-0.01, 0, 2.5, 20, 20.01].map((x) => interpolateValue(stepTable, x))).toEqual([
    undefined,
    10,
    15,
    20,
    undefined,
  ]);
});

it("interpolateValue returns the requested side of a step", () => {
  expect([interpolateValue(stepTable, 10, "lower"), interpolateValue(stepTable, 10, "higher")]).toEqual([
    20, 30,
  ]);
});

it("interpolateArm interpolates the moment if the line is linear in moment", () => {
  // 100 at arm 10 and 300 at arm 20: half way the moment is 3,500.
  const table = [
    { x: 100, y: 1000 },
    { x: 300, y: 6000 },
  ];
  expect(interpolateArm({ linearIn: "moment", table }, 200)).toBe(17.5);
});
