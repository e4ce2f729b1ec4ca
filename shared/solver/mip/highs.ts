// The only module that calls HiGHS.

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { createContext, Script } from "node:vm";
import type { Highs, Model } from "highs";
import type { Deadline } from "../deadline.ts";
import { maxAbs } from "../numeric.ts";
import type { LinearModel } from "./linear-model.ts";

export interface HighsRequest {
  /** Solve only the linear relaxation. */
  isRelaxed?: boolean;
  /** Only solutions with an objective below `cutoff` are returned. */
  cutoff: number;
  gap: { absolute: number; relative: number };
  maxNodes: number;
  deadline: Deadline;
}

export interface HighsResult {
  /** Lower bound on the objective. Infinity means infeasible. */
  bound: number;
  /** Whether the search finished without reaching a time or node limit. */
  isComplete: boolean;
  values?: Float64Array;
  /** The reduced costs of a linear relaxation's columns, in the objective's unit. */
  columnDuals?: Float64Array;
  nodeCount: number;
  /** The HiGHS model status, if it stopped for a reason other than a limit. */
  failureStatus?: number;
}

/** HiGHS can overrun its time limit, so it is terminated this long after the deadline. */
const GRACE_PERIOD_MS = 60;

/** Costs are scaled to this maximum, whatever the objective's unit. */
const MAX_SCALED_COST = 1000;

/** Primal simplex without presolve or scaling takes about half the default's time on these programs. */
const LP_OPTIONS = { presolve: "off", simplex_strategy: 4, simplex_scale_strategy: 0 } as const;

/** Annealing has already searched for plans, and this heuristic would double the time of a small program. */
const MIP_OPTIONS = { mip_heuristic_run_feasibility_jump: false } as const;

type HighsOptions = Record<string, string | number | boolean>;

let instance: Promise<Highs> | undefined;

const watchdog = { script: new Script("work()"), context: createContext({ work: undefined }) };

async function loadHighsModule(): Promise<Highs> {
  const { default: loadHighs } = await import("highs");
  const bundledPath = fileURLToPath(new URL("./highs.wasm", import.meta.url));
  const wasmPath = existsSync(bundledPath)
    ? bundledPath
    : createRequire(import.meta.url).resolve("highs/runtime");
  const discardOutput = (): void => {};
  return loadHighs({ locateFile: () => wasmPath, print: discardOutput, printErr: discardOutput });
}

export async function runHighs(program: LinearModel, request: HighsRequest): Promise<HighsResult> {
  const options = request.isRelaxed ? LP_OPTIONS : MIP_OPTIONS;
  let result = await runWithTimeout(program, request, options);
  if (request.isRelaxed && result.failureStatus !== undefined) {
    // `LP_OPTIONS` occasionally fail numerically where the default options succeed.
    result = await runWithTimeout(program, request, { presolve: "off" });
  } else if (!request.isRelaxed && result.bound === Infinity) {
    // Presolve can report a feasible program as infeasible (ERGO-Code/HiGHS#3296), so confirm without presolve.
    result = await runWithTimeout(program, request, { ...options, presolve: "off" });
  }
  if (result.failureStatus !== undefined) {
    warnHighsFailure(`It ended with model status ${result.failureStatus}.`);
  }
  return result;
}

/** The solver continues without the result, so a failure is only a process warning, which Node prints on stderr. */
function warnHighsFailure(detail: string): void {
  process.emitWarning("HiGHS failed to solve a model. The plan may be suboptimal or unproven.", {
    code: "TRIMLINE_HIGHS_FAULT",
    detail,
  });
}

async function runWithTimeout(
  program: LinearModel,
  request: HighsRequest,
  options: HighsOptions,
): Promise<HighsResult> {
  instance ??= loadHighsModule().catch((error: unknown) => {
    instance = undefined;
    throw error;
  });
  const highs = await instance;
  const result: HighsResult = { bound: -Infinity, isComplete: false, nodeCount: 0 };
  if (request.deadline.hasPassed()) {
    return result;
  }
  try {
    watchdog.context.work = (): void => solveModel(highs, program, request, options, result);
    const timeout = Math.min(Math.ceil(request.deadline.remainingMs) + GRACE_PERIOD_MS, 2 ** 31);
    watchdog.script.runInContext(watchdog.context, { timeout });
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") {
      warnHighsFailure(String(error));
    }
    // An interrupted instance may be corrupt, so discard it. The values already in `result` remain valid.
    instance = undefined;
    request.deadline.hasPassed();
  } finally {
    watchdog.context.work = undefined;
  }
  return result;
}

/** Updates `result` in place, because the timeout may terminate this function. */
function solveModel(
  highs: Highs,
  program: LinearModel,
  request: HighsRequest,
  options: HighsOptions,
  result: HighsResult,
): void {
  const { modelStatus, callbackType } = highs.constants;
  const costScale = maxAbs(program.costs) / MAX_SCALED_COST || 1;
  const model = createHighsModel(highs, program, costScale, request);
  model.options.set(options);
  model.run({
    [callbackType.mipImprovingSolution]: (event) => {
      result.values = event.data.mip_solution?.slice();
    },
  });
  const status = model.getModelStatus();
  if (status === modelStatus.timeLimit) {
    request.deadline.markReached();
  }
  const limitStatuses: number[] = [modelStatus.timeLimit, modelStatus.solutionLimit];
  if (status === modelStatus.infeasible) {
    result.bound = request.isRelaxed ? Infinity : request.cutoff;
    result.isComplete = true;
  } else if (status === modelStatus.optimal) {
    const { colValue, colDual } = model.getSolution();
    result.values = colValue;
    result.columnDuals = request.isRelaxed ? colDual.map((dual) => costScale * dual) : undefined;
    result.bound = costScale * model.getObjectiveValue();
    result.isComplete = true;
  } else if (![...limitStatuses, modelStatus.objectiveBound, modelStatus.empty].includes(status)) {
    result.failureStatus = status;
  }
  if (!request.isRelaxed && program.integrality.includes(1)) {
    result.nodeCount = Number(model.info.get("mip_node_count"));
    if (status === modelStatus.optimal || limitStatuses.includes(status)) {
      result.bound = Math.min(costScale * Number(model.info.get("mip_dual_bound")), request.cutoff);
    }
  }
  model.dispose();
}

function createHighsModel(
  highs: Highs,
  program: LinearModel,
  costScale: number,
  request: HighsRequest,
): Model {
  const { rowStarts: starts, columns: indices, factors: values } = program;
  const size = { numCols: program.costs.length, numRows: program.rowLower.length };
  const model = highs.createModel({
    ...size,
    colCost: program.costs.map((cost) => cost / costScale),
    colLower: program.columnLower,
    colUpper: program.columnUpper,
    rowLower: program.rowLower,
    rowUpper: program.rowUpper,
    matrix: { format: "csr", ...size, starts, indices, values },
    integrality: request.isRelaxed ? undefined : program.integrality,
  });
  model.options.set({
    output_flag: false,
    time_limit: Math.max(request.deadline.remainingMs, 1) / 1000,
    mip_abs_gap: request.gap.absolute / costScale,
    mip_rel_gap: request.gap.relative,
    mip_max_nodes: Math.min(request.maxNodes, 2 ** 31 - 1),
    ...(!request.isRelaxed && request.cutoff !== Infinity && { objective_bound: request.cutoff / costScale }),
  });
  return model;
}
