// Finds a topological order of steps whose running total never exceeds a ceiling. The general problem is NP-hard. Three
// facts keep the search exact and small:
// 1. A step that raises the total can be deferred until a lowering step depends on it.
// 2. A move is therefore one lowering step with its pending raising predecessors, and peaks after those predecessors.
// 3. A move that fits and does not raise the total can be applied immediately, since it only lowers later totals.

export interface OrderStep {
  /** The change to the running total. */
  effect: number;
  /** Indexes of the steps that must precede this step. All are lower than its own index. */
  predecessors: number[];
}

/** The search limit. It counts visits rather than time, so the result is the same on every machine. */
const MAX_VISIT_COUNT = 300_000;

interface OrderMove {
  steps: number[];
  rise: number;
  netEffect: number;
}

interface OrderSearch {
  steps: OrderStep[];
  loweringSteps: number[];
  done: Uint8Array;
  order: number[];
  /** Keys of the sets of pending lowering steps that cannot be completed. */
  deadEnds: Set<string>;
  visitCount: number;
}

/** Undefined if `targetStep` depends on a pending lowering step. */
function buildMove(search: OrderSearch, targetStep: number): OrderMove | undefined {
  const { steps, done } = search;
  const requiredSteps = new Set([targetStep]);
  for (const next of requiredSteps) {
    search.visitCount += 1 + steps[next].predecessors.length;
    for (const step of steps[next].predecessors.filter((predecessor) => !done[predecessor])) {
      if (steps[step].effect <= 0) {
        return undefined;
      }
      requiredSteps.add(step);
    }
  }
  const raisingSteps = [...requiredSteps].slice(1);
  const rise = raisingSteps.reduce((sum, step) => sum + steps[step].effect, 0);
  const netEffect = rise + steps[targetStep].effect;
  return { steps: [...raisingSteps.sort((a, b) => a - b), targetStep], rise, netEffect };
}

function applyMove(search: OrderSearch, move: OrderMove): void {
  for (const step of move.steps) {
    search.done[step] = 1;
    search.order.push(step);
  }
}

function undoMoves(search: OrderSearch, length: number): void {
  for (const step of search.order.splice(length)) {
    search.done[step] = 0;
  }
}

/**
 * Applies every move that fits and does not raise the total. Returns the remaining margin and the other moves that fit.
 */
function applySafeMoves(search: OrderSearch, startMargin: number): { margin: number; choices: OrderMove[] } {
  let margin = startMargin;
  let choices: OrderMove[];
  let appliedCount: number;
  do {
    appliedCount = search.order.length;
    choices = [];
    for (const step of search.loweringSteps) {
      const move = search.done[step] ? undefined : buildMove(search, step);
      if (move && move.rise <= margin && move.netEffect <= 0) {
        applyMove(search, move);
        margin -= move.netEffect;
      } else if (move && move.rise <= margin) {
        choices.push(move);
      }
    }
  } while (search.order.length > appliedCount);
  return { margin, choices };
}

function completeOrder(search: OrderSearch, startMargin: number): boolean {
  const { margin, choices } = applySafeMoves(search, startMargin);
  const pending = search.loweringSteps.filter((step) => !search.done[step]);
  if (pending.length === 0) {
    return true;
  }
  const key = pending.join();
  if (search.deadEnds.has(key)) {
    return false;
  }
  const { length } = search.order;
  for (const move of choices.sort((a, b) => a.netEffect - b.netEffect)) {
    if (search.visitCount > MAX_VISIT_COUNT) {
      return false;
    }
    applyMove(search, move);
    if (completeOrder(search, margin - move.netEffect)) {
      return true;
    }
    undoMoves(search, length);
  }
  search.deadEnds.add(key);
  return false;
}

/** The total starts at 0. Returns the input order if that is valid, and undefined if no order is found. */
export function findBoundedOrder(steps: OrderStep[], ceiling: number): number[] | undefined {
  const inputOrder = steps.map((_step, index) => index);
  let total = 0;
  let peak = 0;
  for (const step of steps) {
    total += step.effect;
    peak = Math.max(peak, total);
  }
  if (peak <= ceiling) {
    return inputOrder;
  }
  if (ceiling < 0 || total > ceiling) {
    return undefined;
  }
  const loweringSteps = inputOrder.filter((step) => steps[step].effect <= 0);
  const done = new Uint8Array(steps.length);
  const search: OrderSearch = { steps, loweringSteps, done, order: [], deadEnds: new Set(), visitCount: 0 };
  // The remaining steps only raise the total, to a final value that is within `ceiling`.
  return completeOrder(search, ceiling)
    ? [...search.order, ...inputOrder.filter((step) => !done[step])]
    : undefined;
}
