// `trimline capacity`: the remaining capacity of one flight.

import { join } from "node:path";
import type { Capacity } from "../shared/domain/capacity.ts";
import type { Flight } from "../shared/domain/flight.ts";
import { findCapacity } from "../shared/solver/capacity/index.ts";
import { AircraftFinder } from "./aircraft-finder.ts";
import { EXIT_STATUS } from "./exit-status.ts";
import { readInputFile, readOptionalFile, writeFileAtomically } from "./files.ts";
import { readFlightFile } from "./flight-reader.ts";
import { getFlightDirectory } from "./flights/output-directory.ts";
import { attachPreviousPlan, findPreviousPlan } from "./flights/previous-plan.ts";
import type { CommandOptions } from "./options.ts";
import { formatFailureJson, toCommandFailure } from "./report/failure.ts";
import { formatFloored, formatGrouped, formatSection, formatTable, indentLines } from "./report/layout.ts";
import { stdout } from "./terminal.ts";

export async function runCapacity(file: string, options: CommandOptions): Promise<number> {
  try {
    return await reportCapacity(file, options);
  } catch (error) {
    if (!options.json) {
      throw error;
    }
    const failure = toCommandFailure(error);
    stdout.print([formatFailureJson(failure, file)]);
    return failure.status;
  }
}

async function reportCapacity(file: string, options: CommandOptions): Promise<number> {
  const [load, mapping] = await Promise.all([options.load, options.mapping].map(readOptionalFile));
  const finder = new AircraftFinder(options.aircraft);
  const parsed = await readFlightFile(await readInputFile(file), { finder, purpose: "plan", load, mapping });
  const { flight } = parsed;
  const identity = { flight: flight.flight, date: flight.date, origin: flight.legs[0].from };
  const previous = options.previous ? await findPreviousPlan(options.previous, identity) : undefined;
  const capacity = await findCapacity(attachPreviousPlan(parsed, previous, "plan"), options.timeLimit);
  if (options.out !== undefined) {
    const path = join(getFlightDirectory(options.out, identity), "capacity.json");
    await writeFileAtomically(path, `${JSON.stringify(capacity, null, 2)}\n`);
  }
  stdout.print(options.json ? [JSON.stringify(capacity)] : formatCapacity(flight, capacity));
  return capacity.bookedFlies ? EXIT_STATUS.safe : EXIT_STATUS.unsafe;
}

function formatCapacity(flight: Flight, { capacity, units, bookedFlies, warnings }: Capacity): string[] {
  const title = `${flight.flight} ${flight.date}`;
  if (!bookedFlies) {
    return [`${title}  NOTHING TO SELL`, ...indentLines([capacity[0].limitedBy])];
  }
  const rows = capacity.map(({ from, to, type, count, weight, volume, limitedBy }) => [
    `${from}-${to}`,
    count > 0 ? `${count} x ${type}` : type,
    `${formatGrouped(weight)} ${units.weight}`,
    volume === undefined ? "" : `${formatFloored(volume, 1)} ${units.volume}`,
    limitedBy,
  ]);
  const heading = `${title}  Remaining capacity with all booked load. The rows are alternatives`;
  return [...formatSection(heading, formatTable(rows, "llrrl")), ...formatSection("Warnings", warnings)];
}
