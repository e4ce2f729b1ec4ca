// `npm run bench -- input`: measures the time to reject a file that exceeds each limit under a 256 MB heap, how parse
// time scales with size, and the fraction of generated table layouts that are parsed. Times are CPU time, so they are
// independent of other load on the machine.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { InputError, type Problem } from "../shared/domain/errors.ts";
import { parseAircraft } from "../shared/domain/parse.ts";
import { readFlightInputFile } from "../shared/input/index.ts";
import { aircraftData } from "../test/input/aircraft.ts";
import { tryLayout } from "../test/input/layouts/read-layout.ts";
import { flightBuilders, hasExpectedError, OVERSIZED_FILES } from "../test/input/oversized-files.ts";

const HEAP_MEGABYTES = 256;
const MAX_REJECTION_MS = 1000;
const TYPICAL_ITEM_COUNT = 50;
const MAX_GROWTH_FACTOR = 15;
const ITEMS_PER_TIMING = 20_000;
const LAYOUT_COUNT = 5000;
const MIN_READ_FRACTION = 0.95;

const aircraft = parseAircraft(aircraftData);
const emptyFlight = Buffer.from(flightBuilders.json(0));

function readInput(bytes: Uint8Array, isList: boolean): Promise<unknown> {
  const findAircraft = async () => aircraft;
  return readFlightInputFile(
    { bytes: isList ? emptyFlight : bytes },
    { findAircraft, load: isList ? { bytes } : undefined },
  );
}

async function measureCpuMs(task: () => Promise<unknown>, runCount = 1): Promise<number> {
  const start = process.cpuUsage();
  for (let run = 0; run < runCount; run++) {
    await task();
  }
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / runCount;
}

/** Runs in a new process, so the time includes loading the parser modules. */
async function measureStdinRejection(isList: boolean): Promise<void> {
  const bytes = readFileSync(0);
  let errors: Problem[] = [];
  const milliseconds = await measureCpuMs(() =>
    readInput(bytes, isList).catch((error) => {
      errors = error instanceof InputError ? error.errors : [];
    }),
  );
  console.log(JSON.stringify({ milliseconds, errors }));
}

function measureRejections(): boolean {
  const rows = OVERSIZED_FILES.map(([name, createInput, expected, isList]) => {
    const input = Buffer.from(createInput());
    const flags = [`--max-old-space-size=${HEAP_MEGABYTES}`, "--single-threaded"];
    const child = spawnSync(
      process.execPath,
      [...flags, fileURLToPath(import.meta.url), isList ? "list" : "flight"],
      { input },
    );
    const { milliseconds = Number.NaN, errors = [] } =
      child.status === 0 ? JSON.parse(String(child.stdout)) : {};
    const met = hasExpectedError({ errors }, expected) && milliseconds <= MAX_REJECTION_MS;
    return {
      "past the limit on": name,
      kB: Math.round(input.length / 1000),
      ms: Math.round(milliseconds),
      met,
    };
  });
  console.table(rows);
  return rows.every(({ met }) => met);
}

async function measureGrowth(): Promise<boolean> {
  const rows = [];
  for (const [format, createInput] of Object.entries(flightBuilders)) {
    const times = [];
    for (const count of [TYPICAL_ITEM_COUNT, 10 * TYPICAL_ITEM_COUNT]) {
      const bytes = Buffer.from(createInput(count));
      const task = () => readInput(bytes, format === "cpm");
      await measureCpuMs(task, ITEMS_PER_TIMING / count);
      times.push(await measureCpuMs(task, ITEMS_PER_TIMING / count));
    }
    const [typicalMs, tenfoldMs, growth] = [...times, times[1] / times[0]].map((value) =>
      Number(value.toFixed(2)),
    );
    rows.push({
      format,
      "50 items, ms": typicalMs,
      "500 items, ms": tenfoldMs,
      growth,
      met: growth <= MAX_GROWTH_FACTOR,
    });
  }
  console.table(rows);
  return rows.every(({ met }) => met);
}

async function measureLayouts(): Promise<boolean> {
  const rows = ["known", "some unknown"].map((headings) => ({ headings, read: 0, refused: 0, misread: 0 }));
  for (let seed = 0; seed < LAYOUT_COUNT; seed++) {
    const { features, outcome } = await tryLayout(seed);
    rows[features.unknownHeadings ? 1 : 0][outcome]++;
  }
  const readFractions = rows.map(({ read, refused, misread }) => read / (read + refused + misread));
  console.table(
    rows.map((row, index) => ({ ...row, "share read": `${(100 * readFractions[index]).toFixed(1)}%` })),
  );
  return readFractions[0] >= MIN_READ_FRACTION && rows.every(({ misread }) => misread === 0);
}

const [mode] = process.argv.slice(2);
if (mode) {
  await measureStdinRejection(mode === "list");
} else {
  const results = [measureRejections(), await measureGrowth(), await measureLayouts()];
  process.exitCode = results.every(Boolean) ? 0 : 1;
}
