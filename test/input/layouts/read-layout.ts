// Reads a generated load list, and compares the result with the load that it was generated from.

import { readFileSync } from "node:fs";
import { InputError } from "../../../shared/domain/errors.ts";
import { parseAircraft } from "../../../shared/domain/parse.ts";
import { readFlightInputFile } from "../../../shared/input/index.ts";
import { FLIGHT } from "./fixtures.ts";
import { writeLayout } from "./write-layout.ts";

const path = new URL("../../../examples/aircraft/widebody-freighter.json", import.meta.url);
const aircraft = parseAircraft(JSON.parse(readFileSync(path, "utf8")));

export function readLoadList(bytes, mapping) {
  return readFlightInputFile(
    { bytes: Buffer.from(JSON.stringify(FLIGHT)) },
    {
      findAircraft: async () => aircraft,
      load: { bytes: Buffer.from(bytes) },
      mapping: mapping && { bytes: Buffer.from(mapping) },
    },
  );
}

/** Returns one line per loaded item, sorted. Bulk items are compared without their ids. */
export function formatLoadLines(load) {
  return load
    .filter(({ offloaded }) => !offloaded)
    .map(({ id, type, weight, to = "ORD", category = "C", codes = [] }) =>
      [type === "BULK" || !id ? "BULK" : id, weight, to, category, ...codes.toSorted()].join(" "),
    )
    .sort();
}

export async function tryLayout(seed, fixedFeatures) {
  const layout = writeLayout(seed, fixedFeatures);
  try {
    const { file } = await readLoadList(layout.bytes);
    const [actual, expected] = [formatLoadLines(file.load), formatLoadLines(layout.loadedItems)];
    const isCorrect = actual.join() === expected.join();
    return {
      ...layout,
      seed,
      outcome: isCorrect ? "read" : "misread",
      detail: actual.filter((line) => !expected.includes(line)).join("; "),
    };
  } catch (error) {
    if (!(error instanceof InputError)) {
      throw error;
    }
    return { ...layout, seed, outcome: "refused", detail: error.message, errors: error.rawDiagnostics };
  }
}
