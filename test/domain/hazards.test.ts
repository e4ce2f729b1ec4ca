import { describe, expect, it } from "vitest";
import { listHazardCodes } from "../../shared/domain/hazards.ts";
import { matchDiagnostic } from "../support/diagnostics.ts";
import { createFlight, createUld } from "../support/factories.ts";

const resolveItem = (fields) => {
  const { items, diagnostics } = createFlight({ load: [createUld("X", 900, fields)] });
  return { ...items[0], diagnostics };
};

it.each([
  [{ class: "3" }, "RFL"],
  [{ class: "Class 8 (5.1)" }, "RCM ROX"],
  [{ class: "2.3 (5.1, 8)" }, "RPG ROX RCM"],
  [{ class: "6.1", subsidiaryHazards: ["3", "8"] }, "RPB RFL RCM"],
  [{ class: "4,3" }, "RFW"],
  [{ class: "6.1 (3,8)" }, "RPB RFL RCM"],
  [{ class: "3.1" }, "RFL"],
  [{ class: "1.4 s" }, "RXS"],
  [{ class: "1.3G" }, "RGX"],
  [{ class: "1.1D" }, "REX"],
  [{ class: "1.3H" }, "REX"],
  [{ class: "1.4F" }, "REX"],
  [{ class: "1.4", unNumber: "12" }, "RXS"],
  [{ class: "1.4" }, ""],
  [{ class: "9" }, "RMD"],
  [{ class: "9", unNumber: "UN 1845" }, "ICE"],
  [{ class: "9", unNumber: "un3480", code: "RLI" }, "RLI RBI"],
  [{ class: "6.2", unNumber: "UN3373" }, "RDS"],
  [{ class: "2.2", unNumber: "UN1977" }, "RCL"],
  [{ class: "7", transportIndex: 0.4 }, "RRY"],
  [{ class: "7", radioactiveCategory: "I" }, "RRW"],
  [{ class: "3", code: "RCM" }, "RCM RFL"],
])("%j has the codes %s", (goods, codes) => {
  expect(listHazardCodes(goods).join(" ")).toBe(codes);
});

it("an item's code disambiguates a class, but ICE does not apply to other UN numbers", () => {
  expect(resolveItem({ codes: ["RLI"], dangerousGoods: [{ class: "9" }] }).codes).toEqual(["RLI"]);
  expect(resolveItem({ dryIce: 5, dangerousGoods: [{ class: "9", unNumber: "UN3166" }] }).codes).toEqual([
    "RMD",
    "ICE",
  ]);
});

describe("an item's dry ice weight", () => {
  const createDryIce = (netQuantity, packages = 1) => ({ unNumber: "UN1845", netQuantity, packages });

  it.each([
    [
      "is the sum over all packages",
      { dangerousGoods: [createDryIce("20 kg", 6), createDryIce("500g", 2)] },
      121,
    ],
    ["is converted", { dangerousGoods: [createDryIce("100 LBS")] }, 45.359237],
    [
      "treats a quantity as the total if the packages would outweigh the item",
      { dangerousGoods: [createDryIce("200 kg", 10)] },
      200,
    ],
    ["may be given twice", { dryIce: 120, dangerousGoods: [createDryIce("20 kg", 6)] }, 120],
    ["is unknown without a unit", { dangerousGoods: [createDryIce("20")] }, undefined],
    [
      "is unknown if a comma may be a thousands separator",
      { dangerousGoods: [createDryIce("1,200 lb")] },
      undefined,
    ],
  ])("%s", (_name, fields, dryIce) => {
    expect(resolveItem(fields)).toMatchObject({
      codes: ["ICE"],
      dryIce: dryIce && expect.closeTo(dryIce),
      diagnostics: [],
    });
  });

  it.each([
    [20, 240],
    [300, 300],
  ])("is the greater of dryIce %d and the declared 240, with a warning", (dryIce, expectedDryIce) => {
    expect(resolveItem({ dryIce, dangerousGoods: [createDryIce("240 kg")] })).toMatchObject({
      dryIce: expectedDryIce,
      diagnostics: [
        matchDiagnostic(
          "item.dryIceMismatch",
          { dryIce, declaredWeight: 240, unit: "kg" },
          { itemIds: ["X"] },
        ),
      ],
    });
  });
});
