import { beforeEach, expect, it, vi } from "vitest";
import { Deadline } from "../../../shared/solver/deadline.ts";
import { LinearModel } from "../../../shared/solver/mip/linear-model.ts";

// Wraps the real HiGHS, so that a test can inject a fault into one run.
const spy = vi.hoisted(() => ({ loadCount: 0, fault: undefined, isPresolveFaulty: false }));
vi.mock("highs", async (importOriginal) => {
  const { default: loadHighs } = await importOriginal();
  return {
    default: async (options) => {
      spy.loadCount++;
      const highs = await loadHighs(options);
      const createModel = (data) => {
        const { fault } = spy;
        spy.fault = undefined;
        const model = fault ? { options: { set() {} }, run: fault } : highs.createModel(data);
        if (spy.isPresolveFaulty) {
          const getStatus = model.getModelStatus.bind(model);
          model.getModelStatus = () =>
            model.options.get("presolve") === "off" ? getStatus() : highs.constants.modelStatus.infeasible;
        }
        return model;
      };
      return { constants: highs.constants, createModel };
    },
  };
});

const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});

beforeEach(() => {
  vi.resetModules();
  spy.loadCount = 0;
  spy.isPresolveFaulty = false;
  warn.mockClear();
});

/** Weights of 3, 4 and 5 t with values 4, 5 and 7, and a capacity of 8 t. The optimum is 3 + 5 t, with value 11. */
function createKnapsack() {
  const model = new LinearModel();
  const columns = [model.addBinary(), model.addBinary(), model.addBinary()];
  model.addUpperBound(
    columns.map((column) => [column, [3000, 4000, 5000][column]]),
    8000,
  );
  model.minimise(columns.map((column) => [column, [-4, -5, -7][column]]));
  return model;
}

async function solveKnapsack(fields = {}) {
  const { runHighs } = await import("../../../shared/solver/mip/highs.ts");
  const gap = { absolute: 0, relative: 0 };
  const request = { isRelaxed: false, cutoff: Infinity, gap, maxNodes: 100, deadline: new Deadline(100_000) };
  return runHighs(createKnapsack(), { ...request, ...fields });
}

it("loads HiGHS once for any number of programs", async () => {
  for (const result of [await solveKnapsack(), await solveKnapsack()]) {
    expect(result.bound).toBeCloseTo(-11);
    expect([...result.values].map((value) => Math.round(value) + 0)).toEqual([1, 0, 1]);
  }
  expect(spy.loadCount).toBe(1);
});

it("returns the cutoff as the bound when no solution is below it", async () => {
  const result = await solveKnapsack({ cutoff: -11.5 });
  expect(result).toMatchObject({ bound: -11.5, isComplete: true });
});

it("solves again without presolve when presolve wrongly reports infeasibility", async () => {
  spy.isPresolveFaulty = true;
  expect((await solveKnapsack()).bound).toBeCloseTo(-11);
});

it("logs an abort, returns no bound and loads a new instance for the next program", async () => {
  spy.fault = () => {
    throw new WebAssembly.RuntimeError("Aborted()");
  };
  expect(await solveKnapsack()).toMatchObject({ bound: -Infinity, isComplete: false });
  expect((await solveKnapsack()).bound).toBeCloseTo(-11);
  expect(spy.loadCount).toBe(2);
  expect(warn.mock.calls.map(([, { code, detail }]) => [code, detail])).toEqual([
    ["TRIMLINE_HIGHS_FAULT", "RuntimeError: Aborted()"],
  ]);
});

it("terminates a run that exceeds its deadline", async () => {
  await solveKnapsack();
  spy.fault = () => {
    while (spy.loadCount > 0) {
      // Ignore the time limit.
    }
  };
  const deadline = new Deadline(200);
  expect(await solveKnapsack({ deadline })).toMatchObject({ bound: -Infinity, isComplete: false });
  expect(deadline.wasReached).toBe(true);
  expect(warn).not.toHaveBeenCalled();
});
