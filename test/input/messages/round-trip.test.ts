import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkPinnedLoading } from "../../../shared/checker/index.ts";
import { buildDocumentModel } from "../../../shared/documents/model/document-model.ts";
import { renderCpm } from "../../../shared/documents/teletype/cpm.ts";
import { aircraftData } from "../aircraft.ts";
import { FLIGHT, readTestFlight } from "../support.ts";

const EDITION = { edition: 1, time: new Date("2026-03-25T09:15:00Z") };

function readExample(path) {
  return JSON.parse(readFileSync(new URL(`../../../examples/${path}.json`, import.meta.url), "utf8"));
}

function summariseLoad(flight) {
  const items = flight.items.map(({ id, type, weight, pieces, category, codes, lastLeg, pins }) => {
    return { id, type, weight, pieces, category, codes, to: flight.legs[lastLeg].to, pins: pins[0] };
  });
  return items.sort((a, b) => a.id.localeCompare(b.id));
}

/** Renders the CPM of leg `legIndex`, and reads it back as the load of the remaining route. */
async function runRoundTrip(data, legIndex = 0) {
  const { flight } = await readTestFlight(JSON.stringify(data), { purpose: "check" });
  const cpm = renderCpm(buildDocumentModel(flight, checkPinnedLoading(flight), legIndex, EDITION));
  const flightWithoutLoad = JSON.stringify({ ...data, legs: data.legs.slice(legIndex), load: [] });
  const rereadResult = await readTestFlight(flightWithoutLoad, { load: cpm, purpose: "check" });
  expect(rereadResult.readerDiagnostics).toEqual([]);
  return { flight, cpm, back: rereadResult.flight };
}

describe("a CPM from Trimline is read back as the same load", () => {
  it("for a full freighter, whose message has several parts", async () => {
    const data = {
      ...readExample("flights/positioned"),
      aircraft: readExample("aircraft/widebody-freighter"),
    };
    // Each bulk item takes two lines.
    data.load.push(
      ...Array.from({ length: 10 }, (_, index) => ({
        id: `BOX-${index}`,
        type: "BULK",
        weight: 2,
        position: "5",
      })),
    );
    const { flight, cpm, back } = await runRoundTrip(data);
    expect(cpm).toContain("END PART 2 OF");
    expect(summariseLoad(back)).toEqual(summariseLoad(flight));
  });

  it("with wrapped codes, unusual ids, crew bags and bulk in pieces", async () => {
    const codes = Array.from("ABCDEFGHIJKLMNOP", (letter) => `PE${letter}`);
    const load = [
      { id: "N-1", type: "PMC-MD", weight: 2000, position: "A1", codes },
      { id: "NIL", type: "PMC-MD", weight: 2100, position: "A2" },
      { id: "123", type: "PMC-LD", weight: 900, position: "11P" },
      { id: "JFK", type: "AKE", weight: 200, position: "21L", category: "D" },
      { id: "BAGS", type: "BULK", weight: 900, pieces: 60, position: { 51: 20, 52: 40 }, category: "BY" },
      { id: "MAIL-1", type: "BULK", weight: 300, position: "51", category: "M", codes: ["PER"] },
    ];
    const { flight, cpm, back } = await runRoundTrip({ ...FLIGHT, load });
    expect(cpm).toMatch(/^\.PE/m);
    expect(summariseLoad(back)).toEqual(summariseLoad(flight));
  });

  it("for each leg of a route, in pounds", async () => {
    const [leg] = FLIGHT.legs;
    const data = {
      ...FLIGHT,
      aircraft: aircraftData,
      units: { weight: "lb" },
      legs: [
        { ...leg, to: "SNN" },
        { ...leg, from: "SNN" },
      ],
      load: [
        { id: "AKE50002XX", weight: 800, to: "SNN", position: "21L" },
        { id: "AKE50113XX", weight: 900, position: "21R" },
        { id: "PMC40001XX", weight: 5000, from: "SNN", position: "11P" },
      ],
    };
    const formatSummary = ({ back }) =>
      summariseLoad(back).map(({ id, type, weight, to }) => `${id} ${type} ${weight} ${to}`);
    expect(formatSummary(await runRoundTrip(data, 0))).toEqual([
      "AKE50002XX AKE 800 SNN",
      "AKE50113XX AKE 900 JFK",
    ]);
    expect(formatSummary(await runRoundTrip(data, 1))).toEqual([
      "AKE50113XX AKE 900 JFK",
      "PMC40001XX PMC-LD 5000 JFK",
    ]);
  });

  it("for an empty flight", async () => {
    expect((await runRoundTrip({ ...FLIGHT, load: [] })).back.items).toEqual([]);
  });
});
