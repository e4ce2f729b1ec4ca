// Parses the values out of every document, and compares them with the plan and with each other.

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { getLegDirectory } from "../../shared/documents/files.ts";
import { buildDocumentModel } from "../../shared/documents/model/document-model.ts";
import { renderTextLoadsheet } from "../../shared/documents/teletype/loadsheet.ts";
import { STATES } from "../../shared/domain/aircraft.ts";
import { sum } from "../../shared/domain/sum.ts";
import { FIRST_EDITION, type FlightWithPlan } from "./support/flights.ts";
import {
  collapseWhitespace,
  extractMarkupText,
  listTeletypeViolations,
  renderTestDocuments,
} from "./support/parse-documents.ts";
import { safeFlightArbitrary } from "./support/random-flights.ts";

const EPSILON = 1e-6;

const countWord = (text: string, word: string) =>
  text.split(/[ /\n]/).filter((token) => token === word).length;

function extractNumber(text: string, pattern: string): number | undefined {
  const match = new RegExp(pattern, "i").exec(text);
  return match ? Number(match[1]) : undefined;
}

/** Parses a loadsheet in teletype, HTML or PDF format. */
function parseLoadsheet(loadsheet: string) {
  const text = collapseWhitespace(loadsheet);
  const parseState = (name: string) => {
    const [, actual, max, mark] =
      new RegExp(`${name} weight (?:actual )?(\\d+) (?:max )?(\\d+)?( L\\b)?`, "i").exec(text) ?? [];
    return {
      actual: Number(actual),
      max: max === undefined ? undefined : Number(max),
      isLimiting: mark !== undefined,
    };
  };
  return {
    deadload: extractNumber(text, "load in compartments (\\d+)"),
    passengers: extractNumber(text, "passenger(?:s|/cabin bag) (\\d+)"),
    traffic: extractNumber(text, "total traffic load (\\d+)"),
    dryOperating: extractNumber(text, "dry operating weight (\\d+)"),
    takeOffFuel: extractNumber(text, "take.off fuel (\\d+)"),
    tripFuel: extractNumber(text, "trip fuel (\\d+)"),
    taxiFuel: extractNumber(text, "taxi fuel (\\d+)"),
    underload: extractNumber(text, "underload before LMC (-?\\d+)"),
    zeroFuel: parseState("zero fuel"),
    takeOff: parseState("take.off"),
    landing: parseState("landing"),
    taxi: parseState("taxi"),
  };
}

function expectConsistentTotals(printed, { plan }: FlightWithPlan, legIndex: number) {
  expect(printed.deadload + printed.passengers).toBe(printed.traffic);
  expect(printed.traffic + printed.dryOperating).toBe(printed.zeroFuel.actual);
  expect(printed.zeroFuel.actual + printed.takeOffFuel).toBe(printed.takeOff.actual);
  expect(printed.takeOff.actual - printed.tripFuel).toBe(printed.landing.actual);
  expect(printed.takeOff.actual + printed.taxiFuel).toBe(printed.taxi.actual);

  const { states, underload } = plan.legs[legIndex];
  for (const state of STATES) {
    expect(Math.abs(printed[state].actual - states[state].weight)).toBeLessThan(1);
    expect(printed[state].max).toBe(states[state].maxWeight && Math.floor(states[state].maxWeight + 1e-8));
  }
  const limitedStates = STATES.map((state) => printed[state]).filter(({ max }) => max !== undefined);
  if (underload === null) {
    expect(printed.underload).toBeUndefined();
    return;
  }
  expect(printed.underload).toBe(Math.min(...limitedStates.map(({ max, actual }) => max - actual)));
  expect(printed.underload).toBeLessThanOrEqual(underload + EPSILON);
  expect(printed.underload).toBeGreaterThan(underload - 2);
  expect(limitedStates.filter(({ isLimiting }) => isLimiting).map(({ max, actual }) => max - actual)).toEqual(
    [printed.underload],
  );
}

function parseCpmLines(cpm: string) {
  const looseIds = [...cpm.matchAll(/^SI BULK \w+\/([\w-]+)/gm)].map((match) => match[1]);
  return [...cpm.matchAll(/^-(\w+)\/(?:(PAG\w+)\/)?([A-Z]{3})\/(\d+)\/([A-Z]+)(.*)$/gm)].map(
    ([, position, id, destination, weight, category, codes]) => ({
      id: id ?? looseIds.shift(),
      ...{ position, destination, category, weight: Number(weight), codes: codes.split(".").slice(1) },
    }),
  );
}

async function expectLegToMatchPlan(
  planned: FlightWithPlan,
  documents: Awaited<ReturnType<typeof renderTestDocuments>>,
  legIndex: number,
) {
  const { flight, plan } = planned;
  const directory = getLegDirectory(flight.legs, legIndex);
  const [loadsheet, acars, ldm, cpm] = ["loadsheet", "acars", "ldm", "cpm"].map((name) =>
    documents.readText(`${directory}${name}.txt`),
  );
  expect([loadsheet, acars, ldm, cpm].flatMap(listTeletypeViolations)).toEqual([]);
  const html = extractMarkupText(documents.readText(`${directory}loadsheet.html`));
  const pdf = await documents.readPages(`${directory}loadsheet.pdf`);
  const lir = await documents.readPages(`${directory}lir.pdf`);

  const printed = parseLoadsheet(loadsheet);
  expectConsistentTotals(printed, planned, legIndex);
  expect(parseLoadsheet(html)).toEqual(printed);
  expect(parseLoadsheet(pdf[0].text)).toEqual(printed);
  expect(
    ["ZFW", "TOF", "TOW", "TIF", "LAW", "UNDLD"].map((name) => extractNumber(acars, `\n${name} (\\d+)`)),
  ).toEqual([
    ...[printed.zeroFuel.actual, printed.takeOffFuel, printed.takeOff.actual],
    ...[printed.tripFuel, printed.landing.actual, printed.underload],
  ]);
  const { mac = 0, index = 0 } = plan.legs[legIndex].states.takeOff;
  for (const text of [collapseWhitespace(loadsheet), acars, html, pdf[0].text]) {
    expect(Math.abs(Number(extractNumber(text, "(?:MACTOW|TOW % MAC \\S+) (-?[\\d.]+)")) - mac)).toBeLessThan(
      0.051,
    );
    expect(
      Math.abs(Number(extractNumber(text, "(?:LITOW|TOW index \\S+) (-?[\\d.]+)")) - index),
    ).toBeLessThan(0.0051);
  }

  const lines = parseCpmLines(cpm);
  const formatPlacement = ({ id, position }) => `${id} ${position}`;
  expect(lines.map(formatPlacement).sort()).toEqual(
    plan.legs[legIndex].placements.map(formatPlacement).sort(),
  );
  expect(extractNumber(cpm, "\\.NIL\\.(\\d+)\\.")).toBe(sum(lines.map(({ weight }) => weight)));
  const loadTable = lir
    .map((page) => page.text)
    .join(" ")
    .split("AND REPORT Pos")[1]
    .split("SIGNATURES")[0];
  const notoc = lines.some(({ codes }) => codes.length > 0)
    ? await documents.readPdfText(`${directory}notoc.pdf`)
    : "";
  for (const { id, position, destination, weight, category, codes } of lines) {
    const item = flight.items.find((candidate) => candidate.id === id);
    expect([destination, category, codes]).toEqual([flight.legs[item.lastLeg].to, item.category, item.codes]);
    expect(Math.abs(weight - item.weight)).toBeLessThan(1);
    expect(countWord(loadTable, id)).toBe(1);
    expect(loadTable).toMatch(
      new RegExp(` ${position} (ON \\d+|STAYS) ${id} ${item.type} ${destination} ${category} ${weight} `),
    );
    expect(notoc.includes(`${destination} ${position} ${id}`)).toBe(codes.length > 0);
    for (const deckPlan of id.startsWith("PAG")
      ? [html.split("Deck plan")[1], pdf.at(-1).text, lir[0].text]
      : []) {
      expect(countWord(deckPlan, id)).toBe(1);
      expect(deckPlan).toContain(`${position} ${id} ${weight} ${destination}`);
    }
  }

  const traffic = lines.filter(({ category }) => category !== "D");
  expect(sum(traffic.map(({ weight }) => weight))).toBe(printed.deadload);
  for (const { to } of flight.legs.slice(legIndex)) {
    const weight = sum(traffic.filter(({ destination }) => destination === to).map((line) => line.weight));
    for (const message of [ldm, loadsheet]) {
      const line = new RegExp(`^-${to}\\.(.*)$`, "m").exec(message)[1];
      expect(extractNumber(line, "\\.T(\\d+)") ?? 0).toBe(weight);
      expect(sum([...line.matchAll(/\.(?:MD|AFT\/|[12]\/)(\d+)/g)].map((match) => Number(match[1])))).toBe(
        weight,
      );
    }
    expect([html, pdf[0].text].map((text) => extractNumber(text, `By category.*? ${to} (\\d+)`))).toEqual([
      weight,
      weight,
    ]);
  }
}

describe("printed values", () => {
  it("add up in kg and lb, never overstate a margin, and never show a safe load above its maximum", () => {
    const property = fc.property(safeFlightArbitrary, (planned) => {
      const model = buildDocumentModel(planned.flight, planned.plan, 0, FIRST_EDITION);
      expectConsistentTotals(parseLoadsheet(renderTextLoadsheet(model)), planned, 0);
      expect(model.underload ?? 0).toBeGreaterThanOrEqual(0);
      for (const { name, weight } of model.compartments) {
        const placements = model.placements.filter(({ slot }) => slot.compartment === name);
        expect(Math.abs(weight - sum(placements.map(({ item }) => item.trafficWeight)))).toBeLessThan(1);
      }
    });
    fc.assert(property, { seed: 517, numRuns: 300 });
  });

  it("match the plan in every document, for totals, items and destinations", async () => {
    const property = fc.asyncProperty(safeFlightArbitrary, async (planned) => {
      const documents = await renderTestDocuments(planned);
      for (const legIndex of planned.flight.legs.keys()) {
        await expectLegToMatchPlan(planned, documents, legIndex);
      }
    });
    await fc.assert(property, { seed: 583, numRuns: 15, endOnFailure: true });
  });
});
