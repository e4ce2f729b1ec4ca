import { describe, expect, it } from "vitest";
import { checkFields, listNotChecked } from "../support/checks.ts";
import { listCodes, matchDiagnostic } from "../support/diagnostics.ts";
import {
  createBulk,
  createEnvelope,
  createHold,
  createLeg,
  createPosition,
  createUld,
} from "../support/factories.ts";

const segregation = { adjacentGap: 50, rules: [{ codes: ["RFL"], from: ["ROX"], apart: "notAdjacent" }] };
const createPalletLoad = (fields) => [createUld("P1", 500, { position: "A", ...fields })];
const zeroFuelOnly = { envelopes: { zeroFuel: createEnvelope(850, 1150) } };
const threeMaxima = { maxWeights: { zeroFuel: 25_000, takeOff: 30_000, landing: 28_000 } };

describe("no limit passes for lack of data", () => {
  it.each([
    [
      "a maximum weight",
      { aircraft: threeMaxima },
      [matchDiagnostic("maxWeight.missing", {}, { parameters: { state: "taxi" } })],
    ],
    [
      "a maximum weight on one leg",
      {
        aircraft: threeMaxima,
        legs: [createLeg("AAA", "BBB", { maxWeights: { taxi: 30_000 } }), createLeg("BBB", "CCC")],
      },
      [matchDiagnostic("maxWeight.missing", { state: "taxi", route: "BBB-CCC" }, { leg: 2 })],
    ],
    [
      "an envelope",
      { aircraft: zeroFuelOnly },
      [
        matchDiagnostic("envelope.missingForTaxi"),
        matchDiagnostic("envelope.missing", { state: "take-off" }),
        matchDiagnostic("envelope.missing", { state: "landing" }),
      ],
    ],
    [
      "a height",
      {
        aircraft: {
          uldTypes: [{ id: "PAG", length: 200, width: 250, maxWeight: 5000 }],
          positions: [createPosition("A", 600, { maxHeight: 200 })],
        },
        load: createPalletLoad({}),
      },
      [matchDiagnostic("height.missing", {}, { leg: 1, itemIds: ["P1"] })],
    ],
    [
      "a volume",
      {
        aircraft: { holds: [createHold("1", 500, { maxVolume: 3 })] },
        load: [createBulk("MAIL", 50, { position: "1" })],
      },
      [matchDiagnostic("volume.missing", {}, { leg: 1, itemIds: ["MAIL"] })],
    ],
    [
      "a hazard code",
      { aircraft: { segregation }, load: createPalletLoad({ codes: ["DGR"] }) },
      [matchDiagnostic("segregation.hazardUnknown", {}, { leg: 1, itemIds: ["P1"] })],
    ],
    [
      "a segregation table",
      { load: createPalletLoad({ codes: ["RFL"] }) },
      [matchDiagnostic("segregation.tableMissing", {}, { leg: 1, itemIds: ["P1"] })],
    ],
    [
      "a table for goods of no stated class",
      { load: createPalletLoad({ codes: ["DGR"] }) },
      [matchDiagnostic("segregation.tableMissing", {}, { leg: 1, itemIds: ["P1"] })],
    ],
    [
      "a table for goods with no code",
      { load: createPalletLoad({ dangerousGoods: [{ class: "3" }] }) },
      [matchDiagnostic("segregation.tableMissing", {}, { leg: 1, itemIds: ["P1"] })],
    ],
    [
      "accessible positions",
      { aircraft: { segregation }, load: createPalletLoad({ codes: ["CAO", "RFL"] }) },
      [matchDiagnostic("cargoAircraftOnly.accessUnknown", {}, { leg: 1, itemIds: ["P1"] })],
    ],
    [
      "a dry ice limit",
      { aircraft: { segregation }, load: createPalletLoad({ dryIce: 20 }) },
      [matchDiagnostic("dryIce.limitMissing", {}, { leg: 1, itemIds: ["P1"] })],
    ],
    [
      "a weight of dry ice",
      { aircraft: { segregation, dryIce: { max: 100 } }, load: createPalletLoad({ codes: ["ICE"] }) },
      [matchDiagnostic("dryIce.weightMissing", {}, { leg: 1, itemIds: ["P1"] })],
    ],
  ])("missing data for %s is listed as not checked and as a warning", (_title, fields, expected) => {
    const plan = checkFields(fields);
    expect(plan.status).toBe("feasible");
    expect(listNotChecked(plan)).toEqual(expected);
    expect(plan.notChecked).toEqual(listNotChecked(plan).map(({ message }) => message));
    expect(plan.warnings).toEqual(expect.arrayContaining(plan.notChecked));
  });

  it("nothing is listed if the loaded items have complete data", () => {
    const load = [
      ...createPalletLoad({ codes: ["PER", "RAC"] }),
      createUld("P2", 500, { codes: ["RFL"], offloaded: true }),
    ];
    expect(checkFields({ load }).notChecked).toEqual([]);
  });

  it("dangerous goods with an unidentified hazard are listed", () => {
    const load = [
      createUld("X", 500, { position: "A", dangerousGoods: [{ class: "4" }] }),
      createUld("Y", 500, { position: "C", codes: ["DGR"] }),
      createUld("Z", 500, { position: "E", codes: ["DGR", "RFL"] }),
    ];
    expect(listNotChecked(checkFields({ aircraft: { segregation }, load }))).toEqual([
      matchDiagnostic("segregation.hazardUnknown", {}, { itemIds: ["X", "Y"] }),
    ]);
  });

  it.each([
    ["other goods", { dangerousGoods: [{ unNumber: "UN2987" }, { class: "8", code: "RCM" }] }, 1],
    ["dry ice", { dangerousGoods: [{ unNumber: "UN2987" }], dryIce: 5 }, 1],
    ["nothing else", { dangerousGoods: [{ unNumber: "UN2987" }], codes: ["RFL"] }, 0],
    ["their own dry ice", { dangerousGoods: [{ unNumber: "UN1845" }], dryIce: 5 }, 0],
  ])("goods without a code are listed or not when combined with %s", (_name, fields, count) => {
    const { notChecked } = checkFields({
      aircraft: { segregation, dryIce: { max: 50 } },
      load: createPalletLoad(fields),
    });
    expect(notChecked).toHaveLength(count);
  });

  it("hundreds of items produce one short message", () => {
    const load = Array.from({ length: 300 }, (_, index) => createBulk(`B${index}`, 1, { position: "1" }));
    const diagnostics = listNotChecked(
      checkFields({ aircraft: { holds: [createHold("1", 500, { maxVolume: 3 })] }, load }),
    );
    expect(listCodes(diagnostics)).toEqual(["volume.missing"]);
    expect(diagnostics[0].itemIds).toHaveLength(300);
    expect(diagnostics[0].message.length).toBeLessThan(100);
  });

  it("a route has a diagnostic for each leg, and omits a message whose items another leg's message names", () => {
    const plan = checkFields({
      aircraft: { holds: [createHold("1", 500, { maxVolume: 3 })] },
      legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC"), createLeg("CCC", "DDD")],
      load: [
        createBulk("OFF", 10, { position: "1", to: "BBB" }),
        createBulk("ON", 10, { position: "1", from: "CCC" }),
        createBulk("THROUGH", 10, { position: "1" }),
      ],
    });
    const diagnostics = listNotChecked(plan);
    const messages = diagnostics.map(({ message }) => message);
    expect(diagnostics.map(({ leg, itemIds }) => [leg, itemIds])).toEqual([
      [1, ["OFF", "THROUGH"]],
      [2, ["THROUGH"]],
      [3, ["ON", "THROUGH"]],
    ]);
    expect(plan.legs.map(({ notChecked }) => notChecked)).toEqual(messages.map((message) => [message]));
    expect(plan.notChecked).toEqual([messages[0], messages[2]]);
    expect(plan.warnings).toEqual(plan.notChecked);
  });
});
