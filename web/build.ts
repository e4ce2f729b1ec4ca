// Runs in Node.js, from a checkout. All other modules in this directory run in the browser.

import { copyFile, mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";
import type { AircraftFile } from "../shared/domain/aircraft-file.ts";
import type { FlightFile } from "../shared/domain/flight-file.ts";
import type { Examples } from "./examples.ts";

const SOURCE_DIRECTORY = import.meta.dirname;
const EXAMPLES_DIRECTORY = join(SOURCE_DIRECTORY, "..", "examples");

/** Writes index.html, its scripts, stylesheet and icon, and examples.json to `outputDirectory`. */
export async function buildPage(outputDirectory: string): Promise<void> {
  await mkdir(outputDirectory, { recursive: true });
  await Promise.all([
    build({
      entryPoints: [
        { in: join(SOURCE_DIRECTORY, "main.tsx"), out: "page" },
        { in: join(SOURCE_DIRECTORY, "styles", "page.css"), out: "page" },
      ],
      outdir: outputDirectory,
      bundle: true,
      // The sign-in and PDF libraries are large, so they are loaded on demand.
      splitting: true,
      minify: true,
      format: "esm",
      target: ["chrome114", "firefox115", "safari16.4"],
      jsx: "automatic",
      jsxImportSource: "preact",
    }),
    ...["index.html", "icon.svg"].map((name) =>
      copyFile(join(SOURCE_DIRECTORY, name), join(outputDirectory, name)),
    ),
    readExamples().then((examples) =>
      writeFile(join(outputDirectory, "examples.json"), JSON.stringify(examples)),
    ),
  ]);
}

/** Includes the examples' aircraft, so that the examples open whatever the bucket contains. */
async function readExamples(): Promise<Examples> {
  const aircraft = await readJsonFiles<AircraftFile>(join(EXAMPLES_DIRECTORY, "aircraft"));
  const flights = await readJsonFiles<FlightFile>(join(EXAMPLES_DIRECTORY, "flights"));
  return { aircraft: aircraft.map(({ file }) => file), flights };
}

async function readJsonFiles<T>(directory: string): Promise<{ name: string; file: T }[]> {
  const names = (await readdir(directory)).filter((name) => name.endsWith(".json")).sort();
  return Promise.all(
    names.map(async (name) => ({ name, file: JSON.parse(await readFile(join(directory, name), "utf8")) })),
  );
}
