// Times the rendering of one full leg's documents, warm and in a new process. The baseline writes the same PDF text
// through pdf-lib's drawing API, with no layout, drawings or embedded font.
//
// Usage: node bench/documents.ts [rounds]

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { checkPinnedLoading } from "../shared/checker/index.ts";
import { renderPlanDocuments } from "../shared/documents/index.ts";
import { parseFlight } from "../shared/domain/parse.ts";
import {
  createCrowdedFlight,
  FIRST_EDITION,
  type FlightWithPlan,
  parseExampleFlight,
} from "../test/documents/support/flights.ts";
import { hasAclpp, pinToPublishedPlan, readAclppAircraft, readAclppFlights } from "../test/support/aclpp.ts";

const BUDGET_MS = 300;

function checkPlacements(flight): FlightWithPlan {
  return { flight, plan: checkPinnedLoading(flight) };
}

function buildWorkloads(): Record<string, FlightWithPlan> {
  const workloads = {
    "116 positions, 41 items": checkPlacements(parseExampleFlight("positioned")),
    "45 ULDs and 60 loose items, 3 legs": createCrowdedFlight(),
  };
  if (!hasAclpp) {
    return workloads;
  }
  const [fullestFlight] = readAclppFlights("high")
    .filter(({ file }) => file.legs.length === 1)
    .sort((a, b) => b.file.load.length - a.file.load.length);
  return {
    ...workloads,
    [`MD-11F, ${fullestFlight.file.load.length} ULDs`]: checkPlacements(
      parseFlight(pinToPublishedPlan(fullestFlight), readAclppAircraft()).flight,
    ),
  };
}

async function measureTime(task: () => Promise<unknown>): Promise<{ wall: number; cpu: number }> {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  await task();
  const { user, system } = process.cpuUsage(usage);
  return { wall: performance.now() - start, cpu: (user + system) / 1000 };
}

async function measureMedianTime(
  task: () => Promise<unknown>,
  rounds: number,
): Promise<{ wall: number; cpu: number }> {
  const runs = [];
  for (let round = 0; round < rounds + 3; round += 1) {
    runs.push(await measureTime(task));
  }
  const getMedian = (key: string) =>
    runs
      .slice(3)
      .map((run) => run[key])
      .sort((a, b) => a - b)[Math.floor(rounds / 2)];
  return { wall: getMedian("wall"), cpu: getMedian("cpu") };
}

async function prepareBaseline(documents): Promise<() => Promise<void>> {
  const { PDFDocument, StandardFonts } = await import("@cantoo/pdf-lib");
  const { readPdf } = await import("../test/documents/support/parse-documents.ts");
  const files = await Promise.all(
    documents.filter(({ path }) => path.endsWith(".pdf")).map(({ bytes }) => readPdf(bytes)),
  );
  return async () => {
    for (const pages of files) {
      const pdf = await PDFDocument.create();
      const font = await pdf.embedFont(StandardFonts.Courier);
      for (const { width, height, runs } of pages) {
        const page = pdf.addPage([width, height]);
        for (const { text, size, box } of runs) {
          page.drawText(text, { font, size, x: box.left, y: box.bottom });
        }
      }
      await pdf.save();
    }
  };
}

async function runBenchmark(rounds: number): Promise<void> {
  const table = {};
  for (const [name, { flight, plan }] of Object.entries(buildWorkloads())) {
    const render = () => renderPlanDocuments(flight, plan, FIRST_EDITION);
    const documents = await render();
    const timing = await measureMedianTime(render, rounds);
    const baseline = await measureMedianTime(await prepareBaseline(documents), rounds);
    const divideByLegCount = (value: number) => Math.round(value / flight.legs.length);
    table[name] = {
      "ms a leg": divideByLegCount(timing.wall),
      "CPU ms": divideByLegCount(timing.cpu),
      "baseline ms": divideByLegCount(baseline.wall),
      "kB a leg": divideByLegCount(documents.reduce((total, { bytes }) => total + bytes.length, 0) / 1000),
    };
    if (timing.wall / flight.legs.length > BUDGET_MS) {
      console.error(`${name}: over the budget of ${BUDGET_MS} ms a leg.`);
      process.exitCode = 1;
    }
  }
  console.table(table);
  const coldTiming = JSON.parse(
    execFileSync(process.execPath, [fileURLToPath(import.meta.url), "cold"], { encoding: "utf8" }),
  );
  console.log(
    `The first leg in a new process, from unbundled source: ${Math.round(coldTiming.wall)} ms (CPU ${Math.round(coldTiming.cpu)} ms).`,
  );
}

if (process.argv[2] === "cold") {
  const { flight, plan } = checkPlacements(parseExampleFlight("positioned"));
  console.log(JSON.stringify(await measureTime(() => renderPlanDocuments(flight, plan, FIRST_EDITION))));
} else {
  await runBenchmark(Number(process.argv[2] ?? 21));
}
