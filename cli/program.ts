// Defines the commands and options. Each action imports its code lazily, to minimise start-up time.

import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import { EXIT_STATUS } from "./exit-status.ts";
import type { CommandOptions } from "./options.ts";
import { formatFailure, toCommandFailure } from "./report/failure.ts";
import { stderr, stdout } from "./terminal.ts";

const EXIT_HELP = `
Exit status: 0 all within limits, 1 a flight has no safe plan, 2 invalid input.
"trimline init" writes an example aircraft and flights.`;

type StatusListener = (status: number) => void;

/** Runs the command line `args`, and returns the exit status. */
export async function runCli(args: string[]): Promise<number> {
  let status: number = EXIT_STATUS.safe;
  try {
    const program = createProgram((result) => {
      status = result;
    });
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    status = reportError(error);
  }
  await stdout.flush();
  if (stdout.errorCode !== undefined && stdout.errorCode !== "EPIPE") {
    stderr.print([`trimline: the output could not be written (${stdout.errorCode}).`]);
    return Math.max(status, EXIT_STATUS.invalidInput);
  }
  return status;
}

function reportError(error: unknown): number {
  if (error instanceof CommanderError) {
    return error.exitCode === 0 ? EXIT_STATUS.safe : EXIT_STATUS.invalidInput;
  }
  const failure = toCommandFailure(error);
  stderr.print(formatFailure(failure));
  return failure.status;
}

function createProgram(setStatus: StatusListener): Command {
  const program = new Command("trimline")
    .description("Plans an aircraft's load within every limit, and issues the flight documents.")
    .version(manifest.version)
    .addHelpText("after", EXIT_HELP)
    .showHelpAfterError('Add "--help" for the usage.')
    .configureOutput({ outputError: (text) => stderr.print(text.trimEnd().split("\n")) })
    .exitOverride();

  const effortOption = new Option("--effort <effort>", "prove searches until the plan is proven optimal");
  addFlightCommand(program, "plan", setStatus)
    .description("select the load and assign its positions")
    .addOption(effortOption.choices(["quick", "prove"]))
    .option("--time-limit <seconds>", "for each flight (default: 10 for quick, 60 for prove)", parseSeconds);

  addFlightCommand(program, "check", setStatus).description(
    "check the items' given positions against every limit",
  );

  addInputOptions(program.command("capacity"))
    .description("compute the remaining capacity with all booked load")
    .argument("<flight>", "a JSON, YAML, CSV, TSV or XLSX file")
    .option("--previous <plan|directory>", "the plan that has a final leg's positions", parsePath)
    .option("--out <directory>", "write capacity.json to <date>/<flight>-<origin>/ here", parsePath)
    .option("--time-limit <seconds>", "for the whole table (default: 20)", parseSeconds)
    .action(async (file: string, options: CommandOptions) => {
      const { runCapacity } = await import("./capacity.ts");
      setStatus(await runCapacity(file, options));
    });

  addInputOptions(program.command("validate"))
    .description("report errors and warnings in aircraft and flight files")
    .argument("<file...>", "aircraft and flights")
    .option("--out <directory>", "draw each aircraft's decks and envelopes into this directory", parsePath)
    .action(async (files: string[], options: CommandOptions) => {
      const { runValidate } = await import("./validate.ts");
      setStatus(await runValidate(files, options));
    });

  program
    .command("init")
    .description("write an example aircraft, flight and spreadsheets to edit")
    .argument("[directory]", "the output directory", parsePath, ".")
    .action(async (directory: string) => {
      const { runInit } = await import("./init.ts");
      await runInit(directory);
    });

  const dataOption = new Option("--data <directory>", "the data directory for flights and plans");
  program
    .command("serve")
    .description("run the planning page, the API and the drop folder on this computer")
    .option("--port <number>", "on 127.0.0.1; 0 selects a free port", createIntegerParser(0, 65_535))
    .addOption(dataOption.argParser(parsePath).conflicts("bucket"))
    .option("--bucket <name>", "use a deployed service's bucket")
    .action(async (options: { port?: number; data?: string; bucket?: string }) => {
      const { runServe } = await import("./local/serve-command.ts");
      await runServe(options);
    });

  return program;
}

function addFlightCommand(program: Command, purpose: "plan" | "check", setStatus: StatusListener): Command {
  return addInputOptions(program.command(purpose))
    .argument("<flight...>", "JSON, YAML, CSV, TSV or XLSX files")
    .option("--out <directory>", "write the plan and documents to <date>/<flight>-<origin>/ here", parsePath)
    .option(
      "--previous <plan|directory>",
      "a plan.json or --out directory to minimise changes from",
      parsePath,
    )
    .option("--edition <number>", "to print on the documents (default: 1)", createIntegerParser(1, 9999))
    .option("--jobs <number>", "concurrent flights (default: one per core)", createIntegerParser(1, 256))
    .action(async (files: string[], options: CommandOptions, command: Command) => {
      if (options.load !== undefined && files.length > 1) {
        command.error("error: --load requires exactly one flight");
      }
      const { runFlights } = await import("./flights/run.ts");
      setStatus(await runFlights(purpose, files, options));
    });
}

function addInputOptions(command: Command): Command {
  return command
    .option(
      "--aircraft <file|directory>",
      "default: beside the flight, in aircraft/ or ../aircraft/",
      parsePath,
    )
    .option("--load <file>", "the flight's items: a spreadsheet, a UWS, a CPM or a list", parsePath)
    .option("--mapping <file>", "the column mapping of a custom spreadsheet layout", parsePath)
    .option("--json", "print one line of JSON for each file");
}

/** An unset shell variable expands to an empty path, which would resolve to the current directory. */
function parsePath(text: string): string {
  if (text === "") {
    throw new InvalidArgumentError("Expected a non-empty path.");
  }
  return text;
}

function parseSeconds(text: string): number {
  const value = Number(text);
  if (!Number.isFinite(value) || value <= 0) {
    throw new InvalidArgumentError("Expected a number of seconds above 0.");
  }
  return value;
}

function createIntegerParser(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (!/^\d+$/.test(text) || value < min || value > max) {
      throw new InvalidArgumentError(`Expected an integer from ${min} to ${max}.`);
    }
    return value;
  };
}
