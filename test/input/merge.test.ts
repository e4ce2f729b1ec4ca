import { describe, expect, it } from "vitest";
import { findMatchingFlights, identifyList, mergeList } from "../../shared/input/index.ts";
import { matchDiagnostic } from "../support/diagnostics.ts";
import { createFlatRows, createInputFile, FLIGHT, formatCsv, readTestFlight } from "./support.ts";

const createUws = (...lines) => `UWS\nXX123/25.FRA\n${lines.join("\n")}\n`;

describe("a list submitted without a flight file", () => {
  it.each([
    [createUws("-AKE50002XX/JFK/812/C"), { kind: "uws", flight: "XX123", day: 25, station: "FRA" }],
    [
      "CPM\nXX123/25MAR.XXABC.BOM\n-21L/N\n",
      { kind: "cpm", flight: "XX123", day: 25, month: 3, station: "BOM" },
    ],
    [
      "Flight,XX 123\nDate,25.03.2026\nULD,kg\nAKE50002XX,812\n",
      { kind: "list", flight: "XX123", date: "2026-03-25" },
    ],
    [
      "Load list XX123/25MAR26\nULD,kg\nAKE50002XX,x\n",
      { kind: "list", flight: "XX123", date: "2026-03-25" },
    ],
    ["flight,date,Kiste,A,B\nXX14,2026-03-25,AKE50002XX,800,700\n", { flight: "XX14", date: "2026-03-25" }],
    ["Flight,ULD,kg\nXX123,AKE50002XX,812\nXX124,AKE50113XX,500\n", { kind: "list", flight: undefined }],
    [
      '{ "flight": "XX123", "date": "2026-03-25", "load": [] }',
      { kind: "list", flight: "XX123", date: "2026-03-25" },
    ],
  ])("identifies its flight: %s", async (text, identity) => {
    expect(await identifyList(createInputFile(text))).toMatchObject(identity);
  });

  it.each([JSON.stringify(FLIGHT), formatCsv(createFlatRows()), "%PDF"])(
    "has no identity if it is a flight or an unreadable file",
    async (text) => {
      expect(await identifyList(createInputFile(text))).toBeUndefined();
    },
  );

  const flights = [
    { flight: "XX0123", date: "2026-03-25", origin: "FRA", route: ["FRA", "SNN", "JFK"] },
    { flight: "XX123", date: "2026-02-25", origin: "FRA" },
    { flight: "XX123", date: "2026-03-25", origin: "JFK" },
  ];
  it.each([
    [{ kind: "uws", flight: "XX123", day: 25, station: "FRA" }, [0]],
    [{ kind: "uws", flight: "XX123", day: 25, station: "SNN" }, [0]],
    [{ kind: "uws", flight: "XX123", day: 25, month: 2 }, [1]],
    [{ kind: "uws", flight: "XX123", day: 25, station: "BOM" }, []],
    [{ kind: "cpm", flight: "XX123", day: 25, station: "BOM" }, [0, 2]],
    [{ kind: "list", day: 25 }, []],
  ])("%o matches the flights %j", (list, indexes) => {
    expect(findMatchingFlights(list, flights, "2026-03-24")).toEqual(indexes.map((index) => flights[index]));
  });
});

describe("mergeList", () => {
  const bags = { id: "BAGS", type: "BULK", weight: 300, category: "B" };
  const booked = { id: "AKE50002XX", weight: 800, priority: 1, position: "21L", codes: ["PER"] };

  async function mergeLists(...lists) {
    let result = await readTestFlight(JSON.stringify({ ...FLIGHT, load: [bags, booked] }));
    for (const list of lists) {
      const { file: flight, aircraftFile: aircraft, listed } = result;
      result = await mergeList({ flight, aircraft, listed, list: createInputFile(list) });
    }
    return result;
  }

  it("retains unlisted items, and the missing fields of a repeated item", async () => {
    const { file, removed, readerDiagnostics } = await mergeLists(createUws("-AKE50002XX/JFK/812/C"));
    expect(file.load).toEqual([{ ...booked, weight: 812, to: "JFK", category: "C" }, bags]);
    expect([removed, readerDiagnostics]).toEqual([[], []]);
  });

  it("replaces only the items from the previous list of the same kind", async () => {
    const { file, removed } = await mergeLists(
      createUws("-AKE50002XX/JFK/812/C", "-AKE50113XX/JFK/500/C"),
      "ULD,kg\nAKE60001XX,400\n",
      createUws("-AKE50002XX/JFK/830/C"),
    );
    expect(file.load.map(({ id, weight }) => `${id} ${weight}`)).toEqual([
      "AKE50002XX 830",
      "AKE60001XX 400",
      "BAGS 300",
    ]);
    expect(removed).toEqual(["AKE50113XX"]);
  });

  it("matches bulk by content, even if its weight has changed", async () => {
    const { file, removed } = await mergeLists(
      createUws("-JFK/90/C", "-JFK/40/M"),
      createUws("-JFK/45/M", "-JFK/20/C", "-JFK/90/C"),
    );
    expect(file.load.slice(0, 3).map(({ id, weight }) => `${id} ${weight}`)).toEqual([
      "BULK-2 45",
      "BULK-3 20",
      "BULK-1 90",
    ]);
    expect(removed).toEqual([]);
  });

  it("matches a ULD code written with dashes", async () => {
    const { file } = await mergeLists("ULD,kg\nAKE-50002-XX,812\n");
    expect(file.load.map(({ id }) => id)).toEqual(["AKE50002XX", "BAGS"]);
  });

  it("warns of bulk that may duplicate another list's", async () => {
    const { readerDiagnostics } = await mergeLists(createUws("-JFK/280/B"));
    expect(readerDiagnostics).toEqual([
      matchDiagnostic("list.possibleDuplicateBulk", {}, { itemIds: ["BAGS"] }),
    ]);
  });

  it("clears an offload set by the previous table", async () => {
    const { file } = await mergeLists("ULD,kg\nSTANDBY\nAKE60001XX,400\n", "ULD,kg\nAKE60001XX,400\n");
    expect(file.load[0]).toEqual({ id: "AKE60001XX", weight: 400 });
  });
});
