// Limited discrepancy search: enumerates the plans that move no item of the previous plan, then those that move one
// item, and so on. Each move has a price, so after a small change a few levels find and prove the optimum.

import type { ScoredAssignment } from "../annealing/annealer.ts";
import { buildWarmStart } from "../annealing/warm-start.ts";
import { type Assignment, isLotLoaded } from "../model/problem.ts";
import { computeTrivialBound, type SolverTask } from "../objective/objective.ts";
import { Scorer } from "../score/index.ts";
import type { Incumbent } from "./incumbent.ts";

export function runDiscrepancySearch(task: SolverTask, incumbent: Incumbent): void {
  const { problem, objective } = task;
  const { previous } = problem;
  const isPriced = [objective, ...objective.caps].some(({ weights }) => weights.moves);
  const start = previous?.moveCost && isPriced && !incumbent.isProven ? buildWarmStart(problem) : undefined;
  if (!previous || !start) {
    return;
  }
  const search = new DiscrepancySearch(task, start);
  const base = computeTrivialBound(problem, objective);
  const computeBound = (moves: number): number => {
    const cost = previous.moveCost * (previous.forcedMoveCount + moves);
    const isOverCap = objective.caps.some(({ weights, max }) => (weights.moves ?? 0) * cost > max);
    return isOverCap || moves > search.unmovedItems.length
      ? Infinity
      : base + (objective.weights.moves ?? 0) * previous.moveCost * moves;
  };
  for (let moves = 0; !incumbent.isProven && !search.isExhausted; moves++) {
    for (const candidate of search.findBetter(moves, incumbent.objective)) {
      if (incumbent.submit(candidate)) {
        break;
      }
      search.remainingNodes -= task.parameters.annealing.checkerCostInMoves;
      if (search.isExhausted) {
        return;
      }
    }
    if (!search.isExhausted) {
      incumbent.raiseBound(computeBound(moves + 1));
    }
  }
}

class DiscrepancySearch {
  remainingNodes: number;
  /** The items that are on their previous slots on every leg. */
  readonly unmovedItems: number[] = [];
  /** All other items. Every level tries all of their slots. */
  private readonly freeItems: number[] = [];
  private readonly task: SolverTask;
  private readonly scorer: Scorer;
  private cutoff = 0;
  private results: ScoredAssignment[] = [];

  constructor(task: SolverTask, start: Assignment) {
    const { unitsByItem, loadUnits, legs, previous, slotCount } = task.problem;
    this.task = task;
    this.scorer = new Scorer(task);
    this.scorer.adopt(start);
    // With this penalty, any violation ends scoring early.
    this.scorer.penalty = Number.MAX_VALUE;
    this.remainingNodes = task.parameters.budget.maxDiscrepancyNodes;
    const isUnmoved = (unit: number): boolean => {
      const { firstLeg, lastLeg } = loadUnits[unit];
      const offset = unit * legs.length + firstLeg;
      const slots = start.subarray(offset, unit * legs.length + lastLeg + 1);
      return slots.every((slot, index) => slot !== slotCount && slot === previous?.slots[offset + index]);
    };
    for (const [item, units] of unitsByItem.entries()) {
      if (!units.every(isUnmoved)) {
        this.freeItems.push(item);
      } else if (units.some((unit) => !loadUnits[unit].isPinned)) {
        this.unmovedItems.push(item);
      }
    }
  }

  get isExhausted(): boolean {
    return this.remainingNodes <= 0;
  }

  /** The plans below `cutoff` that free `moves` unmoved items, best first. Incomplete if the search is exhausted. */
  findBetter(moves: number, cutoff: number): ScoredAssignment[] {
    this.cutoff = cutoff;
    this.results = [];
    this.chooseFreedItems(moves, 0, this.freeItems);
    return this.results.sort((a, b) => a.objective - b.objective);
  }

  private chooseFreedItems(count: number, from: number, freedItems: number[]): void {
    if (count > 0) {
      for (let index = from; index < this.unmovedItems.length && !this.isExhausted; index++) {
        this.chooseFreedItems(count - 1, index + 1, [...freedItems, this.unmovedItems[index]]);
      }
      return;
    }
    const { unitsByItem, loadUnits } = this.task.problem;
    const { state } = this.scorer;
    const units = freedItems.flatMap((item) => unitsByItem[item]);
    for (const unit of units) {
      state.assignLegs(unit, loadUnits[unit].firstLeg, loadUnits[unit].lastLeg, state.offSlot);
    }
    this.enumerateUnits(units, 0);
    state.rollBack();
  }

  /** Enumerates the placements of `units` from `index` on. A lot's first unit decides whether it is loaded. */
  private enumerateUnits(units: number[], index: number): void {
    const { problem, objective } = this.task;
    const { scorer } = this;
    const { slots } = scorer.state;
    this.remainingNodes--;
    if (index === units.length) {
      if (scorer.score(this.cutoff) && scorer.trial.violation === 0 && scorer.trial.objective < this.cutoff) {
        this.results.push({ assignment: slots.slice(), objective: scorer.trial.objective });
      }
      return;
    }
    const { lot, firstLeg } = problem.loadUnits[units[index]];
    const isFirstUnit = problem.lots[lot].units[0] === units[index];
    const canLoad = isFirstUnit ? scorer.state.canLoad(lot) : isLotLoaded(problem, slots, lot);
    if (canLoad) {
      this.enumerateSlots(units, index, firstLeg);
    }
    if ((isFirstUnit ? !objective.required[lot] : !canLoad) && !this.isExhausted) {
      this.enumerateUnits(units, index + 1);
    }
  }

  private enumerateSlots(units: number[], index: number, leg: number): void {
    const { state } = this.scorer;
    const { choices, lastLeg } = this.task.problem.loadUnits[units[index]];
    for (const slot of choices[leg]) {
      if (!this.isExhausted && state.isFree(slot, leg)) {
        state.assign(units[index], leg, slot);
        if (leg < lastLeg) {
          this.enumerateSlots(units, index, leg + 1);
        } else {
          this.enumerateUnits(units, index + 1);
        }
        state.assign(units[index], leg, state.offSlot);
      }
    }
  }
}
