import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { checkFields, findCheck } from "../support/checks.ts";
import { createUld } from "../support/factories.ts";

it("the examples in docs/rules.md form an aircraft with the documented check results", () => {
  const page = readFileSync(new URL("../../docs/rules.md", import.meta.url), "utf8");
  const examples = [...page.matchAll(/```json aircraft\n(.*?)```/gs)].map(([, json]) => JSON.parse(json));
  const plan = checkFields({
    aircraft: Object.assign({}, ...examples),
    load: [
      createUld("P1", 2000, { position: "B", codes: ["RRY"], dryIce: 50 }),
      createUld("P2", 1000, { position: "D", codes: ["AVI"] }),
    ],
  });
  expect(findCheck(plan, "NOSE")).toMatchObject({ actual: 1200, limit: 4000 });
  expect(findCheck(plan, "RUNNING")).toMatchObject({ actual: 250, unit: "kg/m" });
  expect(findCheck(plan, "FLOOR")).toMatchObject({ actual: 400, items: ["P1"] });
  expect(findCheck(plan, "TAIL")).toMatchObject({ actual: 0, ok: true });
  expect(findCheck(plan, "radioactive")).toMatchObject({ actual: 200, limit: 300, ok: false });
  expect(findCheck(plan, "dryIce")).toMatchObject({ actual: 50, limit: 400 });
  expect(plan.legs[0].loading.tailStand).toBe(false);
});
