// `trimline init`: copies the examples into a directory for editing.

import { constants, existsSync } from "node:fs";
import { copyFile, mkdir, readdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { convertFileError, createFileError } from "./files.ts";
import { EXAMPLES_DIRECTORY } from "./local/assets.ts";
import { stdout } from "./terminal.ts";

const AIRCRAFT_PATH = join("aircraft", "narrowbody-freighter.json");
const FLIGHT_PATH = "flight.json";

export async function runInit(directory: string): Promise<void> {
  const templates = await readdir(join(EXAMPLES_DIRECTORY, "templates"));
  const copies = [
    { from: AIRCRAFT_PATH, to: join(directory, AIRCRAFT_PATH) },
    { from: join("flights", "narrowbody.json"), to: join(directory, FLIGHT_PATH) },
    ...templates.sort().map((name) => ({ from: join("templates", name), to: join(directory, name) })),
  ];
  const conflict = copies.find(({ to }) => existsSync(to));
  if (conflict) {
    throw createFileError(conflict.to, "path.exists");
  }
  for (const { from, to } of copies) {
    try {
      await mkdir(dirname(to), { recursive: true });
      await copyFile(join(EXAMPLES_DIRECTORY, from), to, constants.COPYFILE_EXCL);
    } catch (error) {
      throw convertFileError(error, to, "written");
    }
  }
  stdout.print([
    "Wrote these examples, which are illustrative and not for flight:",
    ...copies.map(({ to }) => `  ${to}`),
    "",
    `Next: trimline plan ${quotePath(join(directory, FLIGHT_PATH))} --out out`,
  ]);
}

function quotePath(path: string): string {
  return /\s/.test(path) ? `"${path}"` : path;
}
