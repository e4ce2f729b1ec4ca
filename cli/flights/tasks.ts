// Resolves each file's output directory and previous plan before anything is written.

import { groupBy } from "../../shared/domain/group-by.ts";
import type { InputFile } from "../../shared/input/index.ts";
import { createFileError, readInputFile } from "../files.ts";
import { readFlightIdentity } from "../flight-reader.ts";
import type { CommandOptions } from "../options.ts";
import { getFlightDirectory } from "./output-directory.ts";
import { findPreviousPlan, type PreviousPlanFile } from "./previous-plan.ts";

export interface FlightTask {
  file: string;
  /** The flight's directory under `--out`. Absent if the file does not identify its flight. */
  directory?: string;
  previous?: Promise<PreviousPlanFile>;
  /** Rejects if the file is unreadable, or if another task has the same `directory`. */
  read(): Promise<InputFile>;
}

export async function listTasks(
  files: string[],
  { out, previous }: CommandOptions,
  mapping?: InputFile,
): Promise<FlightTask[]> {
  if (out === undefined && previous === undefined) {
    return files.map((file) => ({ file, read: () => readInputFile(file) }));
  }
  const tasks: FlightTask[] = [];
  for (const file of files) {
    // Read only once, because a pipe cannot be reread. The task reports a failure.
    const source = readInputFile(file);
    const identity = await source.then((input) => readFlightIdentity(input, mapping)).catch(() => undefined);
    const previousPlan = previous === undefined ? undefined : findPreviousPlan(previous, identity);
    await Promise.allSettled([previousPlan]);
    const directory = out === undefined ? undefined : identity && getFlightDirectory(out, identity);
    tasks.push({ file, directory, previous: previousPlan, read: () => source });
  }
  return rejectSharedDirectories(tasks);
}

/** Two files for the same flight are ambiguous, so both are rejected. */
function rejectSharedDirectories(tasks: FlightTask[]): FlightTask[] {
  const groups = groupBy(tasks, (task) => task.directory);
  return tasks.map((task) => {
    const conflict = task.directory && groups.get(task.directory)?.find((other) => other !== task);
    if (!conflict) {
      return task;
    }
    const parameters = { otherFile: conflict.file, directory: String(task.directory) };
    const error = createFileError(task.file, "output.directoryConflict", parameters);
    return { ...task, read: () => Promise.reject(error) };
  });
}
