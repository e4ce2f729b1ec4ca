import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkPinnedLoading } from "../../shared/checker/index.ts";
import { listAircraftDiagnostics } from "../../shared/domain/parse.ts";
import { readAircraftInputFile, readFlightInputFile } from "../../shared/input/index.ts";
import {
  FLIGHT_FIELDS,
  GOODS_FIELDS,
  ITEM_FIELDS,
  LEG_FIELDS,
} from "../../shared/input/table/names/fields.ts";
import { planResolvedFlight } from "../../shared/planning.ts";

const root = new URL("../../", import.meta.url);
const readFile = (path) => ({ name: path, bytes: readFileSync(new URL(path, root)) });
const readTemplate = (name) => readFile(`examples/templates/${name}`);
const readText = (path) => readFile(path).bytes.toString();

function readTemplateFlight(name, load, purpose, mapping) {
  return readFlightInputFile(readTemplate(name), {
    findAircraft: (id) =>
      readAircraftInputFile(
        id === "small-freighter" ? readTemplate(`${id}.yaml`) : readFile(`examples/aircraft/${id}.json`),
      ),
    load: load && readTemplate(load),
    purpose,
    mapping: mapping && readTemplate(mapping),
  });
}

const FLIGHTS = [
  ["flight-flat.csv", undefined, 10034.5],
  ["flight-flat.xlsx", undefined, 10034.5],
  ["flight-block.csv", undefined, 10149.5],
  ["flight-block.xlsx", undefined, 10149.5],
  ["flight.yaml", undefined, 8509.5],
  ["flight-without-load.yaml", "load-list.csv", 8269],
  ["flight-without-load.yaml", "load-cpm.txt", 8669],
  ["flight-without-load.yaml", "load-uws.txt", 8669],
  ["flight-without-load.yaml", "load-own-layout.csv", 6629, "mapping.yaml"],
  ["small-freighter-flight.csv", undefined, 4100],
];

describe("the templates", () => {
  it.each(FLIGHTS)(
    "%s (load list: %s) is read without warnings, and fully loaded",
    async (name, load, weight, mapping) => {
      const { flight } = await readTemplateFlight(name, load, "plan", mapping);
      expect(flight.diagnostics).toEqual([]);
      expect(flight.items.reduce((sum, item) => sum + item.weight, 0)).toBe(weight);
      const plan = await planResolvedFlight(flight);
      expect(["optimal", "feasible"]).toContain(plan.status);
      expect(plan.leftBehind).toEqual([]);
    },
  );

  it("are all tested", () => {
    const tested = new Set([
      ...FLIGHTS.flatMap(([name, load]) => [name, load ?? name]),
      "small-freighter.yaml",
      "small-freighter-workbook.xlsx",
      "mapping.yaml",
    ]);
    expect(readdirSync(new URL("examples/templates", root)).sort()).toEqual([...tested].sort());
  });

  it.each(["flight-flat", "flight-block"])(
    "%s is the same as a workbook and as CSV, except for its flight number",
    async (name) => {
      const [workbook, csv] = await Promise.all([
        readTemplateFlight(`${name}.xlsx`),
        readTemplateFlight(`${name}.csv`),
      ]);
      expect({ ...workbook.file, flight: csv.file.flight }).toEqual(csv.file);
    },
  );

  it("have a CPM that passes a check", async () => {
    const { flight } = await readTemplateFlight("flight-without-load.yaml", "load-cpm.txt", "check");
    expect(checkPinnedLoading(flight).status).toBe("feasible");
  });
});

describe("the guide's aircraft", () => {
  it("is valid without a warning", async () => {
    expect(
      listAircraftDiagnostics(await readAircraftInputFile(readTemplate("small-freighter.yaml"))),
    ).toEqual([]);
  });

  it("gives the values calculated in the guide", async () => {
    const { flight } = await readTemplateFlight("small-freighter-flight.csv", undefined, "check");
    const plan = checkPinnedLoading(flight);
    expect(plan.status).toBe("feasible");
    // 12,400 x 14.1 + 1,200 x 11.9 + 2,000 x 15.2 + 900 x 18.5 = 236,170 kg m; the fuel adds 2,500 x 14.44.
    expect(plan.legs[0].states).toMatchObject({
      zeroFuel: { weight: 16500, mac: expect.closeTo(31.01, 2), index: expect.closeTo(65.22, 2) },
      takeOff: { weight: 19000, mac: expect.closeTo(31.74, 2) },
    });
  });
});

describe("the docs", () => {
  it.each(["docs/load-lists.md", "docs/aircraft-guide.md"])(
    "%s shows only text that is in a template",
    (path) => {
      const templates = readdirSync(new URL("examples/templates", root)).map((name) =>
        readText(`examples/templates/${name}`),
      );
      const blocks = [...readText(path).matchAll(/```(?:csv|yaml|text)\n(.*?)```/gs)].map(
        ([, block]) => block,
      );
      expect(blocks.length).toBeGreaterThan(0);
      expect(blocks.filter((block) => !templates.some((text) => text.includes(block)))).toEqual([]);
    },
  );

  it("document every field of a table", () => {
    const page = readText("docs/load-lists.md");
    const names = [ITEM_FIELDS, GOODS_FIELDS, FLIGHT_FIELDS, LEG_FIELDS]
      .flat()
      .map((field) => field.names[0]);
    expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
  });
});
