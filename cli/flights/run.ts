// `trimline plan` and `trimline check`: processes flights concurrently and prints the results in argument order.

import { availableParallelism } from "node:os";
import { isSafe } from "../../shared/domain/plan.ts";
import type { InputFile } from "../../shared/input/index.ts";
import { AircraftFinder } from "../aircraft-finder.ts";
import { EXIT_STATUS } from "../exit-status.ts";
import { readInputFile, readOptionalFile } from "../files.ts";
import { readFlightFile } from "../flight-reader.ts";
import type { CommandOptions } from "../options.ts";
import { formatFailure, formatFailureJson, toCommandFailure } from "../report/failure.ts";
import { formatBatchSummary, formatPlanReport } from "../report/plan.ts";
import { stderr, stdout } from "../terminal.ts";
import type { StageListener } from "./job.ts";
import { createJobRunner, type JobRunner } from "./job-runner.ts";
import { clearFlightDirectory, writeFlightDirectory } from "./output-directory.ts";
import { attachPreviousPlan } from "./previous-plan.ts";
import { ProgressLine } from "./progress.ts";
import { type FlightTask, listTasks } from "./tasks.ts";

interface BatchContext extends CommandOptions {
  purpose: "plan" | "check";
  finder: AircraftFinder;
  runner: JobRunner;
  loadList?: Promise<InputFile>;
  mappingFile?: InputFile;
}

interface TaskOutcome {
  status: number;
  /** Lines for stdout; `errors` has the lines for stderr. */
  output: string[];
  errors: string[];
}

export async function runFlights(
  purpose: "plan" | "check",
  files: string[],
  options: CommandOptions,
): Promise<number> {
  // Read before any directory is cleared, as `--load` may be the CPM of a previous run. The task reports a failure.
  const loadList = options.load === undefined ? undefined : readInputFile(options.load);
  await Promise.allSettled([loadList]);
  const mappingFile = await readOptionalFile(options.mapping);

  const tasks = await listTasks(files, options, mappingFile);
  const concurrency = Math.min(options.jobs ?? availableParallelism(), files.length);
  const runner = await createJobRunner(concurrency);
  const finder = new AircraftFinder(options.aircraft);
  const batch = { ...options, purpose, finder, runner, loadList, mappingFile };
  const progress = new ProgressLine(files.length, process.stderr);
  const statuses: number[] = [];
  const pendingOutcomes = new Map<number, TaskOutcome>();

  const printReadyOutcomes = (): void => {
    for (let next = pendingOutcomes.get(statuses.length); next; next = pendingOutcomes.get(statuses.length)) {
      pendingOutcomes.delete(statuses.length);
      statuses.push(next.status);
      stdout.print(next.output);
      stderr.print(next.errors);
    }
  };

  // The concurrent loops share one iterator, so each takes the next file when it is idle.
  const queue = tasks.entries();
  const processQueue = async (): Promise<void> => {
    for (const [index, task] of queue) {
      if (stdout.errorCode === "EPIPE" && options.out === undefined) {
        break;
      }
      const outcome = runTask(task, batch, (stage) => progress.update(index, stage));
      pendingOutcomes.set(index, await outcome.catch((error) => toFailureOutcome(error, task.file, batch)));
      progress.finish(index, printReadyOutcomes);
    }
  };
  await Promise.all(Array.from({ length: concurrency }, processQueue));
  await runner.close();

  if (statuses.length < files.length) {
    return EXIT_STATUS.closedPipe;
  }
  if (!options.json && files.length > 1) {
    stdout.print([formatBatchSummary(statuses)]);
  }
  return statuses.reduce((max, status) => Math.max(max, status));
}

function toFailureOutcome(error: unknown, file: string, { json }: CommandOptions): TaskOutcome {
  const failure = toCommandFailure(error);
  return json
    ? { status: failure.status, output: [formatFailureJson(failure, file)], errors: [] }
    : { status: failure.status, output: [], errors: [...formatFailure(failure, file), ""] };
}

async function runTask(task: FlightTask, batch: BatchContext, onStage: StageListener): Promise<TaskOutcome> {
  const { purpose, finder, runner, mappingFile: mapping, effort, timeLimit } = batch;
  const { file, directory } = task;
  // Awaited first, so that a mistyped `--previous` fails before the existing plan is removed.
  const previous = await task.previous;
  // Cleared first, so that a rejection, an error or an interrupt cannot leave a stale loadsheet.
  if (directory !== undefined) {
    await clearFlightDirectory(directory, previous?.source?.name);
  }
  const source = await task.read();
  const load = await batch.loadList;
  const readPurpose = purpose === "check" && previous ? "recheck" : purpose;
  const readResult = await readFlightFile(source, { finder, purpose: readPurpose, load, mapping });
  const { aircraftPath, read } = readResult;
  const { flight } = attachPreviousPlan(readResult, previous, purpose);

  onStage(flight.flight);
  const edition = directory === undefined ? undefined : (batch.edition ?? 1);
  const job = { purpose, flight, effort, timeLimit, edition };
  const result = await runner.run(job, (stage) => onStage(`${flight.flight}: ${stage}`));
  if (directory !== undefined) {
    await writeFlightDirectory(directory, result);
  }

  const { plan } = result;
  const isOptionUnused = batch.aircraft !== undefined && aircraftPath === undefined;
  return {
    status: isSafe(plan) ? EXIT_STATUS.safe : EXIT_STATUS.unsafe,
    output: batch.json
      ? [JSON.stringify(plan)]
      : formatPlanReport(flight, plan, { file, aircraftPath, directory, read }),
    errors: isOptionUnused ? [`${file}: the flight has an inline aircraft, so --aircraft was not used.`] : [],
  };
}
