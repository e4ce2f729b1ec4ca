import { describe, expect, it } from "vitest";
import type { FlightFileItem } from "../../../shared/domain/flight-file.ts";
import { SLOT_KIND_LABEL } from "../../../shared/domain/resolve/zones.ts";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import {
  createBulk,
  createFlight,
  createLeg,
  createPosition,
  createUld,
  type FlightFields,
} from "../../support/factories.ts";
import { type ErrorCase, listFlightErrors, matchSingleError } from "../error-helpers.ts";

const resolveItem = (item: FlightFileItem, fields: FlightFields = {}) =>
  createFlight({ ...fields, load: [item] }).items[0];
const listWarnings = (...load: FlightFileItem[]) => createFlight({ load }).diagnostics;
const createRoute = (...stops: string[]) => ({
  legs: stops.slice(1).map((to, index) => createLeg(stops[index], to)),
});
const TWO_LEGS = createRoute("AAA", "BBB", "CCC");

const size = { length: 200, width: 250, maxWeight: 5000 };
const TWO_CONTOURS = {
  aircraft: {
    uldTypes: [
      { id: "PMC-MD", aliases: ["P6P"], ...size },
      { id: "PMC-LD", ...size },
    ],
    positions: [
      createPosition("A", 600, { types: ["P6P"] }),
      createPosition("B", 800, { types: ["PMC-LD"] }),
      createPosition("C", 1000, { types: ["PMC-MD"] }),
      createPosition("C", 1010, { types: ["PMC-LD"] }),
    ],
  },
};

it("applies the item defaults", () => {
  expect(resolveItem(createUld("A", 500), TWO_LEGS)).toMatchObject({
    firstLeg: 0,
    lastLeg: 1,
    height: 160,
    value: 500,
    category: "C",
    pieces: 1,
  });
});

describe("an item's type", () => {
  it("is inferred from the ULD code, by type id or alias", () => {
    expect(resolveItem({ id: "AKE12345XX", weight: 500 }).type).toBe("AKE");
    expect(resolveItem({ id: "P6P12345XX", weight: 500 }, TWO_CONTOURS).type).toBe("PMC-MD");
  });

  it("is selected by the position if several types match the code", () => {
    expect(resolveItem({ id: "PMC12345XX", weight: 500, position: "B" }, TWO_CONTOURS).type).toBe("PMC-LD");
  });

  it("is case-insensitive", () => {
    expect([
      resolveItem(createUld("A", 500, { type: "ake" })).type,
      resolveItem(createUld("A", 5, { type: "bulk" })).type,
    ]).toEqual(["AKE", "BULK"]);
  });

  it("may be unknown, with a warning that suggests the closest type", () => {
    const { items, diagnostics } = createFlight({
      load: [createUld("A", 500, { type: "PGA" }), { id: "AKH12345XX", weight: 9 }],
    });
    expect(items).toMatchObject([{ type: "PGA", uldType: undefined }, { type: "AKH" }]);
    expect(diagnostics).toEqual([
      matchDiagnostic("item.unknownType", { suggestion: "PAG" }, { itemIds: ["A"] }),
      matchDiagnostic("item.unknownType", { suggestion: "AKE" }, { itemIds: ["AKH12345XX"] }),
    ]);
  });
});

describe("a pin", () => {
  it("selects the entry of a repeated id that accepts the type", () => {
    expect(resolveItem(createUld("X", 500, { type: "PMC-LD", position: "C" }), TWO_CONTOURS).pins).toEqual([
      [{ slot: 3, pieces: 1 }],
    ]);
  });

  it("is retained even if it violates a rule, so that the checker reports it", () => {
    expect(resolveItem(createUld("X", 4000, { position: "1" })).pins).toEqual([[{ slot: 5, pieces: 1 }]]);
  });

  it("is dropped from an offloaded item, with a warning", () => {
    const { items, diagnostics } = createFlight({
      load: [createUld("X", 500, { position: "A", offloaded: true })],
    });
    expect([items[0].pins, diagnostics]).toEqual([
      undefined,
      [matchDiagnostic("item.offloadedWithPosition", {}, { itemIds: ["X"] })],
    ]);
  });

  it("is required in a check for each item that is not offloaded", () => {
    const load = [
      createUld("X", 500),
      createUld("Y", 500, { offloaded: true }),
      createUld("Z", 500, { position: "A" }),
    ];
    expect(listFlightErrors({ load }, "check")).toEqual(
      matchSingleError("load[0].position", "item.positionMissing"),
    );
  });
});

describe("on a route that visits an airport twice", () => {
  const resolveLegRange = (fields: object, ...stops: string[]) => {
    const { firstLeg, lastLeg } = resolveItem(createUld("X", 500, fields), createRoute(...stops));
    return [firstLeg, lastLeg];
  };

  it("an item's from matches a departure, and its to matches an arrival", () => {
    const itemRoutes = [{}, { to: "JFK" }, { from: "JFK", to: "FRA" }, { from: "FRA", to: "FRA" }];
    expect(itemRoutes.map((fields) => resolveLegRange(fields, "FRA", "JFK", "FRA").join())).toEqual([
      "0,1",
      "0,0",
      "1,1",
      "0,1",
    ]);
  });

  it("an item takes the shortest leg range, unless its position count matches another", () => {
    expect(resolveLegRange({ to: "BBB" }, "AAA", "BBB", "CCC", "BBB")).toEqual([0, 0]);
    expect(resolveLegRange({ to: "BBB", position: ["A", "A", "A"] }, "AAA", "BBB", "CCC", "BBB")).toEqual([
      0, 2,
    ]);
  });
});

describe("special load", () => {
  it("has the default unload order transfer, first, other bags, business, economy, other load", () => {
    const load = ["BT", "BF", "B", "BX", "BC", "BY", "C", "M"].map((category) =>
      createBulk(category, 5, { category }),
    );
    expect(createFlight({ load }).items.map((item) => item.unloadRank)).toEqual([0, 1, 2, 2, 3, 4, 5, 5]);
    const aircraft = { unloadOrder: [["M", "BY"], ["B"]] };
    expect(createFlight({ load, aircraft }).items.map((item) => item.unloadRank)).toEqual([
      1, 1, 1, 1, 1, 0, 2, 0,
    ]);
  });

  it("has the codes of its declared goods and of its dry ice", () => {
    const dangerousGoods = [{ code: "RFL", cargoAircraftOnly: true }];
    expect(
      resolveItem(createUld("X", 500, { codes: ["PER", "RFL"], dryIce: 20, dangerousGoods })),
    ).toMatchObject({
      codes: ["PER", "RFL", "ICE"],
      cargoAircraftOnly: true,
    });
  });

  it("adds no traffic weight for crew bags, and warns if the crew is missing", () => {
    const { items, diagnostics } = createFlight({ load: [createBulk("CREW", 60, { category: "D" })] });
    expect(items[0]).toMatchObject({ weight: 60, trafficWeight: 0 });
    expect(diagnostics).toEqual([matchDiagnostic("crewBags.crewMissing", {}, { itemIds: ["CREW"], leg: 1 })]);
  });
});

describe("known operational errors", () => {
  it("a weight of 84 kg is unchanged on an aircraft in pounds", () => {
    const aircraft = { units: { weight: "lb", length: "in" } } as const;
    expect(resolveItem(createBulk("BAG", 84), { aircraft }).weight).toBe(84);
  });

  it("a loaded ULD at its tare gets a warning, and an empty one does not", () => {
    expect(listWarnings(createUld("X", 100))).toEqual([
      matchDiagnostic("item.atTare", { weight: 100, unit: "kg" }, { itemIds: ["X"] }),
    ]);
    expect(
      listWarnings(createUld("X", 100, { category: "X" }), createUld("Y", 101), createUld("Z", 5000)),
    ).toEqual([]);
  });
});

const createItemFields = (fields: object, flight = {}) => ({
  ...flight,
  load: [createUld("X", 500, fields), createUld("Y", 500, { to: "BBB" })],
});
const createBagFields = (fields: object) => ({
  load: [createBulk("BAGS", 300, { pieces: 20, ...fields }), createUld("Y", 500)],
});

it.each<ErrorCase>([
  [
    "a weight below its tare",
    createItemFields({ weight: 99.9 }),
    "load[0].weight",
    "item.belowTare",
    { tare: 100, unit: "kg" },
  ],
  [
    "a weight above its type's",
    createItemFields({ weight: 5000.1 }),
    "load[0].weight",
    "item.aboveMaxGrossWeight",
    { maxWeight: 5000, unit: "kg" },
  ],
  [
    "a weight in the wrong unit",
    createItemFields({ weight: 200 }, { units: { weight: "lb" } }),
    "load[0].weight",
    "item.belowTare",
    { tare: expect.closeTo(220.462262, 6), unit: "lb" },
  ],
  [
    "a repeated id",
    createItemFields({ id: "y" }),
    "load[1].id",
    "id.repeated",
    { id: "Y", related: "load[0]" },
  ],
  ["no type and no ULD code", createItemFields({ type: undefined }), "load[0].type", "item.typeMissing"],
  [
    "two possible types",
    { ...TWO_CONTOURS, load: [{ id: "PMC12345XX", weight: 5, position: "C" }] },
    "load[0].type",
    "item.ambiguousType",
    { types: ["PMC-MD", "PMC-LD"] },
  ],
  [
    "an undefined position",
    createItemFields({ position: "Z9" }),
    "load[0].position",
    "reference.unknown",
    { kind: SLOT_KIND_LABEL, name: "Z9" },
  ],
  [
    "too few positions",
    createItemFields({ position: ["A"] }, TWO_LEGS),
    "load[0].position",
    "pin.legCountMismatch",
    { count: 1, legCount: 2 },
  ],
  [
    "an airport off the route",
    createItemFields({ to: "ZZZ" }),
    "load[0].to",
    "route.unknownDestination",
    { airport: "ZZZ" },
  ],
  [
    "a destination before its origin",
    createItemFields({ from: "CCC", to: "BBB" }, createRoute("AAA", "BBB", "CCC", "DDD")),
    "load[0].to",
    "route.destinationBeforeOrigin",
    { from: "CCC", to: "BBB" },
  ],
  [
    "an ambiguous leg range",
    { ...createRoute("AAA", "BBB", "AAA", "BBB"), load: [createUld("X", 500, { from: "AAA", to: "BBB" })] },
    "load[0]",
    "route.ambiguousLegs",
  ],
  [
    "both offloaded and mustFly",
    createItemFields({ offloaded: true, mustFly: true }),
    "load[0].offloaded",
    "item.offloadedAndMustFly",
  ],
  [
    "more dry ice than weight",
    createItemFields({ dryIce: 501 }),
    "load[0].dryIce",
    "item.dryIceAboveWeight",
    { dryIce: 501, weight: 500 },
  ],
  ["a ULD in pieces", createItemFields({ pieces: 2 }), "load[0].pieces", "item.piecesNotBulk"],
  [
    "pieces that do not add up",
    createBagFields({ position: { 1: 10, 2: 9 } }),
    "load[0].position",
    "pin.pieceCountMismatch",
    { count: 19, pieces: 20 },
  ],
  [
    "an unknown neighbour",
    createItemFields({ nextTo: "Q" }),
    "load[0].nextTo",
    "reference.unknown",
    { kind: "item", name: "Q" },
  ],
  ["itself as its neighbour", createItemFields({ nextTo: "X" }), "load[0].nextTo", "item.nextToItself"],
  [
    "a neighbour that leaves early",
    createItemFields({ nextTo: "Y" }, TWO_LEGS),
    "load[0].nextTo",
    "item.nextToNotAboard",
    { nextTo: "Y" },
  ],
  ["pieces and a neighbour", createBagFields({ nextTo: "Y" }), "load[0].nextTo", "item.nextToInPieces"],
])("rejects an item with %s", (_name, fields, path, code, parameters) => {
  expect(listFlightErrors(fields)).toEqual(matchSingleError(path, code, parameters));
});
