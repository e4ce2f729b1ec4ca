import { expect } from "vitest";
import { InputError } from "../../shared/domain/errors.ts";
import { parseAircraft } from "../../shared/domain/parse.ts";
import { readFlightInputFile } from "../../shared/input/index.ts";
import { aircraftData } from "./aircraft.ts";

const aircraft = parseAircraft(aircraftData);

export function createInputFile(content, name = "list") {
  return { name, bytes: typeof content === "string" ? Buffer.from(content) : content };
}

export function readTestFlight(content, { load, purpose } = {}) {
  return readFlightInputFile(createInputFile(content, "flight"), {
    findAircraft: async (id) => (id === aircraft.id ? aircraft : undefined),
    load: load === undefined ? undefined : createInputFile(load),
    purpose,
  });
}

export async function captureReadError(content, options) {
  const error = await readTestFlight(content, options).then(
    ({ file }) => expect.unreachable(`It was read as ${JSON.stringify(file)}`),
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error;
}

/** The expected result of reading the test flight in any format. */
export const FLIGHT = {
  version: 1,
  flight: "XX123",
  date: "2026-03-25",
  aircraft: "test",
  units: { weight: "kg" },
  legs: [{ from: "FRA", to: "JFK", fuel: { takeOff: 45000, trip: 37000 } }],
  load: [
    { id: "PMC40001XX", type: "PMC-MD", weight: 3079.5 },
    { id: "AKE50002XX", type: "AKE", weight: 812 },
    { id: "PMC40773XX", type: "PMC-LD", weight: 2500 },
  ],
};

export const IDENTITY = { flight: "XX123", date: "2026-03-25", origin: "FRA" };

export const WITHOUT_LOAD = JSON.stringify({ ...FLIGHT, load: undefined });

const FLIGHT_CELLS = ["XX123", "2026-03-25", "test", "FRA", "JFK", 45000, 37000];

/** The flat layout as mutable rows of cells. Column H is the id and J the weight. */
export function createFlatRows() {
  return [
    "flight,date,aircraft,from,to,take-off fuel (kg),trip fuel (kg),id,type,weight (kg)".split(","),
    ...FLIGHT.load.map(({ id, type, weight }) => [...FLIGHT_CELLS, id, type, weight]),
  ];
}

/** The flat layout with `cells` overridden, as in `{ J2: "3079 kg" }`. */
export function createFlatRowsWithCells(cells) {
  const rows = createFlatRows();
  for (const [address, value] of Object.entries(cells)) {
    const row = Number(address.slice(1)) - 1;
    rows[row] ??= [];
    rows[row][address.charCodeAt(0) - 65] = value;
  }
  const width = Math.max(...rows.filter(Boolean).map((row) => row.length));
  return Array.from(rows, (row = []) => Array.from({ length: width }, (_, column) => row[column] ?? ""));
}

export function formatCsv(rows, delimiter = ",") {
  const formatField = (cell) =>
    String(cell).includes(delimiter) || /["\n]/.test(cell) ? `"${String(cell).replaceAll('"', '""')}"` : cell;
  return rows.map((row) => `${row.map(formatField).join(delimiter)}\n`).join("");
}
