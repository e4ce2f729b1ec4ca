import { describe, expect, it } from "vitest";
import { createBulk, createHold, createLeg, createPosition, createUld } from "../../support/factories.ts";
import { createCheckedFlight, createRevisedFlight } from "../support/flights.ts";
import { renderTestDocuments } from "../support/parse-documents.ts";

const renderLirText = async (fields, path = "lir.pdf") =>
  (await renderTestDocuments(createCheckedFlight(fields))).readPdfText(path);

describe("LIR", () => {
  it("lists the unloaded, untouched, moved and loaded items at a stop, in sequence", async () => {
    // The door is at A. D is reached through A, B and C, and E has a door of its own.
    const blockedBy = { B: ["A"], C: ["B"], D: ["C"] };
    const text = await renderLirText(
      {
        aircraft: {
          positions: [..."ABCDE"].map((id, index) =>
            createPosition(id, 600 + 200 * index, { blockedBy: blockedBy[id] }),
          ),
        },
        legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")],
        load: [
          createUld("IN-THE-WAY", 501, { position: "A" }),
          createUld("MOVES", 502, { position: ["B", "D"] }),
          createUld("ARRIVES", 503, { position: "C", to: "BBB" }),
          createUld("THROUGH", 504, { position: "E" }),
          createUld("BOARDS", 505, { position: "C", from: "BBB" }),
        ],
      },
      "2-BBB/lir.pdf",
    );
    expect(text).toContain(
      "1 A RELOAD IN-THE-WAY PAG CCC C 501 2 B MOVE to D MOVES PAG CCC C 502 3 C OFF ARRIVES PAG BBB C 503",
    );
    expect(text).toContain("1. D MOVES 2. C BOARDS 3. A IN-THE-WAY");
    expect(text).toContain(
      "A RELOAD 3 IN-THE-WAY PAG CCC C 501 C ON 2 BOARDS PAG CCC C 505 D MOVE from B 1 MOVES PAG CCC C 502 E STAYS THROUGH PAG CCC C 504 Leave empty: B",
    );
    expect(text).toContain("Total load 2012");
  });

  it("prints a compartment's individual or shared maximum only if one exists", async () => {
    const positions = [..."ABCDE"].map((id, index) =>
      createPosition(id, 600 + 200 * index, { compartment: ["F", "F", "G", "H", "J"][index] }),
    );
    const limits = [
      { id: "front", kind: "cumulative", positions: ["A", "B"], max: 4000.9 },
      { id: "middle", kind: "cumulative", positions: ["C", "D"], max: 5000 },
      { id: "part", kind: "cumulative", positions: { E: 0.5 }, max: 900 },
    ];
    const text = await renderLirText({ aircraft: { positions, limits } });
    expect(text).toContain("Compartment F: load 0, maximum 4000 Leave");
    expect(text).toContain("Compartment G: load 0, maximum 5000 together with H Leave");
    expect(text).toContain("Compartment J: load 0 Leave");
    expect(text).toContain("Compartment 1: load 0, maximum 1000 Leave");
  });

  it("adds a note if a load exceeds a compartment's maximum only after rounding", async () => {
    const text = await renderLirText({
      aircraft: { holds: [createHold("1", 500, { maxWeight: 100.7 })] },
      load: [createBulk("BAGS", 100.5, { position: "1" })],
    });
    expect(text).toContain("load 101, maximum 100 (the load is within it before rounding)");
  });

  it("requires a tail stand if needed, and reports unchecked ground stability", async () => {
    const load = [createUld("PAG10001XX", 2000, { position: "E" })];
    expect(await renderLirText({ load, aircraft: { tippingLimit: { arm: 1020 } } })).toContain(
      "FIT A TAIL STAND to load at AAA, and to unload at BBB.",
    );
    expect(await renderLirText({ load })).toContain("Ground stability was not checked");
  });

  it("lists left-behind items and out-of-service positions", async () => {
    const text = await renderLirText({
      outOfService: ["B"],
      load: [createUld("PAG10001XX", 500, { offloaded: true })],
    });
    expect(text).toContain("Out of service, leave empty: B.");
    expect(text).toContain("DO NOT LOAD PAG10001XX");
    expect(text).toContain("Loading supervisor");
  });
});

describe("LIR compartment maxima", () => {
  const holds = [
    createHold("11", 400, { compartment: "1", maxWeight: 1700 }),
    createHold("12", 600, { compartment: "1", maxWeight: 1750 }),
    createHold("2", 1500),
  ];
  const readCompartmentMaxima = async (limit) =>
    /Compartment 1: load 0(.*?) Load and/.exec(
      await renderLirText({ aircraft: { holds, limits: [{ id: "L", kind: "cumulative", ...limit }] } }),
    )[1];

  it.each([
    [{ positions: ["11", "12", "2"], max: 2650 }, ", maximum 2650 together with 2"],
    [{ positions: ["11", "12", "2"], max: 4000 }, ", maximum 3450, maximum 4000 together with 2"],
    [{ positions: ["11", "12", "A"], max: 2000 }, ", maximum 2000"],
    // 1000 in hold 11, and hold 12 full.
    [{ positions: ["11"], max: 1000 }, ", maximum 2750"],
    // A full hold 12 contributes 875, which leaves 125 for hold 11.
    [{ positions: { 11: 1, 12: 0.5 }, max: 1000 }, ", maximum 1875"],
    // 4 m at 500 kg/m.
    [{ kind: "linear", from: 300, to: 700, decks: ["lower"], per: "m", max: 500 }, ", maximum 2000"],
  ])("respects the limit %j", async (limit, expected) => {
    expect(await readCompartmentMaxima(limit)).toBe(expected);
  });
});

it("the LIR lists the load and maximum of each hold in a compartment", async () => {
  const holds = [
    createHold("PA", 400, { compartment: "POD", maxWeight: 230 }),
    createHold("PB", 600, { compartment: "POD" }),
  ];
  const limits = [{ id: "L", kind: "cumulative", positions: ["PB"], max: 310 }];
  const text = await renderLirText({
    aircraft: { holds, limits },
    load: [createBulk("MAIL", 224, { position: "PA" })],
  });
  expect(text).toContain("Load and maximum of each hold: PA: 224 of 230 · PB: 0 of 310");
});

describe("LIR change list", () => {
  const legs = [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")];
  const createUldAt = (id: string, weight: number, position: string, fields = {}) =>
    createUld(id, weight, { position, ...fields });
  const firstEdition = createCheckedFlight({
    legs,
    load: [
      createUldAt("GOES", 500, "A"),
      createUldAt("MOVES", 600, "B", { to: "BBB" }),
      createUldAt("GROWS", 700, "C"),
    ],
  });
  const readChangeList = async (planned, path: string) =>
    /LAST EDITION (.*) DECK PLAN/.exec(
      (await (await renderTestDocuments(planned)).readPages(path))[0].text,
    )?.[1];

  it("distinguishes a removed item from a loaded item with the same generated id", async () => {
    const { flight, plan } = createCheckedFlight({ load: [createBulk("BULK-1", 350, { position: "2" })] });
    const changes = { moved: [], added: [], removed: ["BULK-1"], reweighed: [] };
    const removedFrom = [{ id: "BULK-1", leg: 1, position: "1" }];
    expect(await readChangeList({ flight, plan: { ...plan, changes, removedFrom } }, "lir.pdf")).toBe(
      "TAKE OFF BULK-1 from 1: the last edition's item of this name, NOT the one on 2 below",
    );
  });

  it("lists only the changes of its own leg, on the first page", async () => {
    const load = [
      createUldAt("MOVES", 600, "D", { to: "BBB" }),
      createUldAt("GROWS", 740, "C"),
      createUldAt("NEW", 800, "E", { from: "BBB" }),
    ];
    const secondEdition = createRevisedFlight(firstEdition, { legs, load });
    expect(await readChangeList(secondEdition, "1-AAA/lir.pdf")).toBe(
      "TAKE OFF GOES from A: it does not fly MOVE MOVES from B to D WEIGHT GROWS on C, now 740 kg, was 700",
    );
    expect(await readChangeList(secondEdition, "2-BBB/lir.pdf")).toBe(
      "TAKE OFF GOES from A: it does not fly ADD NEW on E, 800 kg WEIGHT GROWS on C, now 740 kg, was 700",
    );
    expect(await readChangeList(firstEdition, "1-AAA/lir.pdf")).toBeUndefined();
  });
});

describe("LIR item rows", () => {
  it("shows whether each item already aboard stays, moves or is unloaded", async () => {
    const text = await renderLirText({
      load: [
        createUld("THROUGH", 501, { aboard: "A", position: "A" }),
        createUld("SHIFTS", 502, { aboard: "B", position: "D" }),
        createUld("LEAVES", 503, { aboard: "C", offloaded: true }),
        createUld("BOARDS", 504, { position: "C" }),
      ],
    });
    expect(text).toMatch(/\d C OFF LEAVES/);
    expect(text).toMatch(/\d B MOVE to D SHIFTS/);
    expect(text).toMatch(/A STAYS THROUGH .* C ON \d BOARDS .* D MOVE from B \d SHIFTS/);
  });

  it("shows pieces, bags, description and the remainder of a part shipment", async () => {
    const text = await renderLirText({
      load: [
        createUld("PAG10001XX", 500, { position: "A", category: "B", bags: 31, description: "Ski team" }),
        createUld("SAND", 400, { position: "B", ballast: true }),
        createBulk("PARCELS", 200, { pieces: 20, minPieces: 1, position: { 1: 15 } }),
      ],
    });
    expect(text).toContain("» 31 bags · Ski team");
    expect(text).toContain("SAND PAG BBB E 400 » BALLAST");
    expect(text).toContain("PARCELS BULK BBB C 150 » 15 of 20 pcs");
    expect(text).toContain("DO NOT LOAD 5 pieces of PARCELS (the rest fly)");
  });

  it("describes an oversize load and the positions that it blocks", async () => {
    const text = await renderLirText({
      load: [createUld("PIPES", 500, { position: "B", length: 300, cgOffset: -20 })],
    });
    expect(text).toContain(
      "OVERHANGS · 300 cm long · keep A C empty · its CG must be 20 cm FORWARD of its centre",
    );
    expect(text).toContain("Leave empty: A C D E");
  });
});
