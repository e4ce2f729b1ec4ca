// `npm run bench -- aircraft [--stride N]`: the share of significant typos in each example aircraft that `validate`
// rejects or warns of. `--stride N` tries only every Nth typo.

import { readdirSync, readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import type { AircraftFile } from "../shared/domain/aircraft-file.ts";
import { InputError } from "../shared/domain/errors.ts";
import { listAircraftDiagnostics } from "../shared/domain/parse.ts";
import { isSignificant } from "./aircraft/typo-effect.ts";
import { applyTypo, listTypos } from "./aircraft/typos.ts";

const EXAMPLE_DIRECTORY = new URL("../examples/aircraft/", import.meta.url);

function hasDiagnostics(file: AircraftFile): boolean {
  try {
    return listAircraftDiagnostics(file).length > 0;
  } catch (error) {
    if (error instanceof InputError) {
      return true;
    }
    throw error;
  }
}

function measureDetectionRate(fileName: string, stride: number) {
  const file: AircraftFile = JSON.parse(readFileSync(new URL(fileName, EXAMPLE_DIRECTORY), "utf8"));
  const typos = listTypos(file).filter((typo, index) => index % stride === 0 && isSignificant(file, typo));
  const detectedCount = typos.filter((typo) => hasDiagnostics(applyTypo(file, typo))).length;
  return {
    aircraft: file.id,
    "significant typos": typos.length,
    detected: `${((100 * detectedCount) / typos.length).toFixed(1)}%`,
  };
}

const { values } = parseArgs({ options: { stride: { type: "string", default: "1" } } });
const fileNames = readdirSync(EXAMPLE_DIRECTORY).filter((name) => name.endsWith(".json"));
console.table(fileNames.map((name) => measureDetectionRate(name, Number(values.stride))));
