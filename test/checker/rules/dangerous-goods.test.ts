import { describe, expect, it } from "vitest";
import { planResolvedFlight } from "../../../shared/planning.ts";
import {
  checkFields,
  findCheck,
  listNotChecked,
  listViolationLabels,
  listWarnings,
} from "../../support/checks.ts";
import { listCodes, matchDiagnostic } from "../../support/diagnostics.ts";
import { createBulk, createFlight, createLeg, createUld } from "../../support/factories.ts";

const aircraft = {
  cabinZones: [{ id: "OA", seats: 9, arm: 1000 }],
  passengerWeights: { adult: 80 },
  segregation: { preset: "basic" },
};
const passengerLegs = [createLeg("AAA", "BBB", { passengers: { OA: { adult: 1 } } })];
const cargoLegs = [createLeg("AAA", "BBB", { supernumeraries: [{ zone: "OA", weight: 85 }] })];
const createGoods = (...dangerousGoods) => ({ dangerousGoods });
const checkItems = (legs, ...items) =>
  checkFields({
    aircraft,
    legs,
    load: items.map((fields, index) => createUld(`P${index + 1}`, 500, { position: "BC"[index], ...fields })),
  });

describe("forbidden goods", () => {
  it.each([
    [{ codes: ["RBI"] }, false, true],
    [{ codes: ["EBM"] }, false, true],
    [createGoods({ unNumber: "UN3090" }), false, true],
    [createGoods({ class: "2.3" }), false, true],
    [createGoods({ class: "8 (2.3)" }), false, true],
    [createGoods({ class: "1.4G" }), false, true],
    [createGoods({ class: "1.4" }), false, true],
    [createGoods({ unNumber: "UN0336" }), false, true],
    [createGoods({ unNumber: "UN0999", class: "3" }), false, true],
    [createGoods({ unNumber: "UN0081", class: "1.4S" }), false, false],
    [createGoods({ unNumber: "UN3356" }), false, true],
    ...[" ", "-", "N/A", "none", "No", "yes", "pending A201"].map((approval) => [
      createGoods({ unNumber: "UN3480", approval }),
      false,
      true,
    ]),
    [createGoods({ unNumber: "UN3480", approval: "No. 17/26" }), true, true],
    [{ codes: ["REX"] }, false, false],
    [createGoods({ class: "1.2C" }), false, false],
    [createGoods({ class: "1.4S" }), true, true],
    [createGoods({ unNumber: "UN3481" }), true, true],
    [createGoods({ class: "1.1D", approval: "E-17" }), true, true],
    [{ codes: ["REX"], ...createGoods({ approval: "E-17" }) }, true, true],
    [{ codes: ["CAO"], ...createGoods({ unNumber: "UN3480", approval: "A201" }) }, true, true],
    [
      { codes: ["CAO"], ...createGoods({ unNumber: "UN3480", approval: "A201" }, { class: "8" }) },
      false,
      true,
    ],
    [createGoods({ class: "8", approval: "A1" }, { unNumber: "UN3480" }), false, true],
  ])("%j is allowed with passengers: %s; with only supernumeraries: %s", (fields, ...expectedResults) => {
    expect([passengerLegs, cargoLegs].map((legs) => checkItems(legs, fields).status === "feasible")).toEqual(
      expectedResults,
    );
  });

  it("are left behind if a later leg has passengers, with a reason that names the leg and the fix", async () => {
    const legs = [createLeg("CCC", "AAA"), ...passengerLegs];
    const load = [
      createUld("ON", 500, { codes: ["RBI"] }),
      createUld("OFF", 500, { codes: ["RBI"], to: "AAA" }),
    ];
    expect((await planResolvedFlight(createFlight({ aircraft, legs, load }))).leftBehind).toEqual([
      { id: "ON", reason: expect.stringMatching(/lithium batteries .* AAA-BBB has passengers.* approval/) },
    ]);
  });

  it("toxic gas on a freighter produces a warning unless it is approved", () => {
    const hasWarning = (entry) =>
      listWarnings(checkItems(cargoLegs, createGoods(entry))).some(
        ({ code, itemIds }) => code === "dangerousGoods.toxicGasNotApproved" && itemIds?.[0] === "P1",
      );
    expect([hasWarning({ class: "2.3" }), hasWarning({ class: "2.3", approval: "A2" })]).toEqual([
      true,
      false,
    ]);
  });
});

describe("segregation", () => {
  const waterReactive = { class: "4.3 (8)", unNumber: "UN3131" };
  it.each([
    [
      "a class and a subsidiary hazard",
      [createGoods({ class: "3" }), createGoods({ class: "8 (5.1)" })],
      ["oxidisers"],
    ],
    ["dry ice by its number", [createGoods({ unNumber: "UN1845" }), { codes: ["AVI"] }], ["dry-ice"]],
    [
      "batteries in equipment",
      [createGoods({ unNumber: "UN3481" }, { class: "3" }), createGoods({ class: "3" })],
      [],
    ],
    [
      "batteries that may be by themselves",
      [{ codes: ["RLI"] }, createGoods({ class: "3" })],
      ["lithium-batteries"],
    ],
    ["toxic goods and meat", [createGoods({ class: "6.1" }), { codes: ["PEM"] }], ["toxic-and-infectious"]],
    ["a yellow label and an animal", [{ codes: ["RRY"] }, { codes: ["AVI"] }], ["radioactive-and-animals"]],
    [
      "1.4B and other explosives",
      [createGoods({ class: "1.4B" }), createGoods({ class: "1.4D" })],
      ["detonators"],
    ],
    ["one substance with two hazards", [{ codes: ["RFW", "RCM"], ...createGoods(waterReactive) }], []],
    ["two lots of that substance", [createGoods(waterReactive), createGoods(waterReactive)], []],
    [
      "that substance and an acid beside it",
      [createGoods(waterReactive), createGoods({ class: "8" })],
      ["dangerous-when-wet"],
    ],
    ["that substance and an acid in one ULD", [createGoods(waterReactive, { class: "8" })], ["B"]],
  ])("of %s", (_name, items, ids) => {
    expect(listViolationLabels(checkItems(cargoLegs, ...items))).toEqual(
      ids.map((id) => `segregation ${id}`),
    );
  });
});

describe("transport indexes", () => {
  const createRadioactiveGoods = (transportIndex, packages = 1) =>
    createGoods({ class: "7", transportIndex, packages });
  it.each([
    [[createRadioactiveGoods(3, 16), createRadioactiveGoods(2)], [], []],
    [[createRadioactiveGoods(3.1)], ["transportIndex B"], []],
    [[createRadioactiveGoods(3, 16), createRadioactiveGoods(2.1)], ["transportIndex transportIndex"], []],
    [[createRadioactiveGoods(10.1)], ["transportIndex B"], ["transportIndex B"]],
  ])("%j violate %j with passengers, and %j without", (items, ...expectedViolations) => {
    expect([passengerLegs, cargoLegs].map((legs) => listViolationLabels(checkItems(legs, ...items)))).toEqual(
      expectedViolations,
    );
  });

  it("are limited to a total of 200 on a cargo aircraft, with the distance reported as not checked", () => {
    const plan = checkItems(cargoLegs, createRadioactiveGoods(10, 20), createRadioactiveGoods(0.5));
    expect(findCheck(plan, "transportIndex")).toMatchObject({ actual: 200.5, limit: 200, ok: false });
    expect(listNotChecked(plan)).toEqual([
      matchDiagnostic("radioactive.distanceNotChecked", {}, { itemIds: ["P1", "P2"] }),
    ]);
  });
});

describe("a declaration", () => {
  const paint = { shippingName: "Paint", class: "3", unNumber: "UN1263", packages: 2, netQuantity: "5 L" };
  const listItemWarnings = (fields) => listWarnings(checkItems(cargoLegs, fields));

  it.each([
    [{ codes: ["RLF"] }, "dangerousGoods.codeUnknown", { code: "RLF", suggestions: ["RFL"] }],
    [
      createGoods({ ...paint, radioactiveCategory: "II", transportIndex: 1.1 }),
      "radioactive.indexAboveCategory",
      {},
    ],
    [{ description: "UN 3480 batteries", ...createGoods(paint) }, "dangerousGoods.unNumberNotDeclared", {}],
    [{ codes: ["ISE"] }, "dangerousGoods.codeUnknown", { code: "ISE", suggestions: ["ICE"] }],
    [
      { codes: ["RCM"] },
      "dangerousGoods.notocIncomplete",
      { fields: ["shippingName", "unNumber", "class", "packages", "netQuantity"] },
    ],
    [
      createGoods({ ...paint, packages: undefined }),
      "dangerousGoods.notocIncomplete",
      { fields: ["packages"] },
    ],
  ])("%j gets a warning", (fields, code, parameters) => {
    expect(listItemWarnings(fields)).toEqual([
      matchDiagnostic(code, parameters, { leg: 1, itemIds: ["P1"] }),
    ]);
  });

  it.each([createGoods(paint), { codes: ["PER", "RAC", "ELI", "REQ", "XYZ"] }])(
    "%j gets no warning",
    (fields) => {
      expect(listItemWarnings(fields)).toEqual([]);
    },
  );
});

it("a leg's notChecked covers only its own load, and omits a missing taxi envelope", () => {
  const {
    legs,
    notChecked,
    diagnostics = [],
  } = checkFields({
    aircraft: { segregation: { preset: "basic" }, envelopes: {} },
    legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")],
    load: [createBulk("LAB", 60, { from: "BBB", dryIce: 20, position: "1" })],
  });
  const findCodes = (messages) => {
    const codes = listCodes(diagnostics.filter(({ message }) => messages.includes(message)));
    return [codes.includes("dryIce.limitMissing"), codes.includes("envelope.missingForTaxi")];
  };
  expect([notChecked, legs[0].notChecked, legs[1].notChecked].map(findCodes)).toEqual([
    [true, true],
    [false, false],
    [true, false],
  ]);
});
