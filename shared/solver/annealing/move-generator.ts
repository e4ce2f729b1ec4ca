import type { LoadProblem, LoadUnit } from "../model/problem.ts";
import type { SolverTask } from "../objective/objective.ts";
import type { SolverParameters } from "../parameters.ts";
import type { XorshiftRandom } from "../random.ts";
import { type AssignmentState, NO_UNIT } from "../score/assignment-state.ts";
import { EjectionChain } from "./ejection-chain.ts";

/** The bulk that moves with a load unit: nothing else, its item's pieces in the same hold, or its whole item. */
type BulkScope = "unit" | "hold" | "item";

/** Generates random moves. */
export class MoveGenerator {
  readonly chain: EjectionChain;
  private readonly parameters: SolverParameters["moves"];
  private readonly loadUnits: LoadUnit[];
  private readonly problem: LoadProblem;
  private readonly state: AssignmentState;
  private readonly random: XorshiftRandom;
  private readonly required: boolean[];
  /** Unpinned load units, sorted by ULD type, legs and weight. */
  private readonly movableUnits: number[];
  /** For each slot, the slots on the other side of its row. */
  private readonly oppositeSlots: number[][];

  constructor(task: SolverTask, state: AssignmentState, random: XorshiftRandom) {
    const { problem, objective } = task;
    this.parameters = task.parameters.moves;
    const { loadUnits, arms } = problem;
    this.chain = new EjectionChain(task, state, random);
    this.loadUnits = loadUnits;
    this.problem = problem;
    this.state = state;
    this.random = random;
    this.required = objective.required;
    this.movableUnits = [...loadUnits.keys()]
      .filter((index) => !loadUnits[index].isPinned)
      .sort(
        (a, b) =>
          loadUnits[a].uldTypeIndex - loadUnits[b].uldTypeIndex ||
          loadUnits[a].firstLeg - loadUnits[b].firstLeg ||
          loadUnits[a].lastLeg - loadUnits[b].lastLeg ||
          loadUnits[a].weight - loadUnits[b].weight,
      );
    this.oppositeSlots = arms.map(() => []);
    for (const { left, right } of problem.rows) {
      for (const slot of [...left, ...right]) {
        this.oppositeSlots[slot] = left.includes(slot) ? right : left;
      }
    }
  }

  get movableCount(): number {
    return this.movableUnits.length;
  }

  /** Applies a random move. If it returns false, the caller must roll back the partial changes. */
  propose(): boolean {
    const { random, state, movableUnits, chain } = this;
    const rank = random.nextInt(movableUnits.length);
    const unit = movableUnits[rank];
    const { lot, firstLeg, lastLeg } = this.loadUnits[unit];
    const leg = firstLeg === lastLeg ? firstLeg : firstLeg + random.nextInt(lastLeg - firstLeg + 1);
    const from = state.getSlot(unit, leg);
    let preferredSlot = state.offSlot;
    let swapUnit = NO_UNIT;
    if (random.nextBoolean(this.parameters.probabilities.similarWeight)) {
      // Swap two load units of similar weight: the small step needed to reach a tolerance.
      swapUnit = movableUnits[this.pickNearbyRank(rank)];
      preferredSlot = state.getSlot(swapUnit, leg);
    }
    const to = chain.isAllowed(unit, leg, preferredSlot) ? preferredSlot : chain.pickRandomSlot(unit, leg);
    if (from === state.offSlot) {
      return this.loadLot(lot, to, swapUnit);
    }
    chain.reset();
    if (!this.required[lot] && random.nextBoolean(this.parameters.probabilities.leaveBehind)) {
      chain.unloadLot(lot);
      return true;
    }
    return to !== from && this.moveUnit(unit, leg, to, swapUnit);
  }

  /** Loads `lot`, on `slot` if allowed, and ejects the ULDs that block it. */
  loadLot(lot: number, slot: number, swapUnit = NO_UNIT): boolean {
    const { chain } = this;
    const { units } = this.problem.lots[lot];
    if (!this.state.canLoad(lot)) {
      return false;
    }
    const isSameSlot = this.random.nextBoolean(0.5);
    let to = slot;
    chain.reset();
    for (const unit of units) {
      const { firstLeg, lastLeg } = this.loadUnits[unit];
      if (!chain.placeUnit(unit, firstLeg, lastLeg, to, this.state.offSlot)) {
        return false;
      }
      to = isSameSlot ? to : chain.pickRandomSlot(unit, firstLeg);
    }
    // Bulk ejects nothing, so an exchange in a full hold must unload `swapUnit` explicitly.
    if (this.isOtherBulk(swapUnit, lot) && !this.required[this.loadUnits[swapUnit].lot]) {
      chain.unloadLot(this.loadUnits[swapUnit].lot);
    }
    return chain.reassignEjected(true);
  }

  /** Moves a load unit on all of its legs, on the legs up to `leg`, or on the legs from `leg`. */
  private moveUnit(unit: number, leg: number, to: number, swapUnit: number): boolean {
    const { random, chain } = this;
    const { lot, firstLeg, lastLeg, isBulk } = this.loadUnits[unit];
    const from = this.state.getSlot(unit, leg);
    const isPartial = firstLeg < lastLeg && random.nextBoolean(this.parameters.probabilities.partOfRoute);
    const isOnward = isPartial && random.nextBoolean(0.5);
    const first = isOnward ? leg : firstLeg;
    const last = isPartial && !isOnward ? leg : lastLeg;
    if (!isBulk) {
      chain.unassign(unit, first, last);
      const isPlaced = chain.placeUnit(unit, first, last, to, from) && this.movePartner(leg, from, to);
      return isPlaced && chain.reassignEjected(false);
    }
    const sample = random.nextFloat();
    const { wholeItem, wholeItemInHold } = this.parameters.probabilities;
    const scope = sample < wholeItem ? "item" : sample < wholeItem + wholeItemInHold ? "hold" : "unit";
    this.moveBulk(unit, scope, first, last, from, to);
    if (this.isOtherBulk(swapUnit, lot)) {
      this.moveBulk(swapUnit, scope, first, last, to, from);
    }
    return true;
  }

  /** With some probability, also moves the ULD beside `from`, so that a pair changes rows in one move. */
  private movePartner(leg: number, from: number, to: number): boolean {
    const { state, chain, random, oppositeSlots } = this;
    const hasOpposites = oppositeSlots[from].length > 0 && oppositeSlots[to].length > 0;
    if (!hasOpposites || !random.nextBoolean(this.parameters.probabilities.movePartner)) {
      return true;
    }
    const partnerSlot = random.pick(oppositeSlots[from]);
    const target = random.pick(oppositeSlots[to]);
    const partner = state.getOccupant(partnerSlot, leg);
    if (partner === NO_UNIT || partnerSlot === to || !chain.isAllowed(partner, leg, target)) {
      return true;
    }
    const { firstLeg, lastLeg } = this.loadUnits[partner];
    chain.unassign(partner, firstLeg, lastLeg);
    return chain.placeUnit(partner, firstLeg, lastLeg, target, partnerSlot);
  }

  /** Moves bulk to hold `to` on the legs from `first` to `last`. */
  private moveBulk(
    unit: number,
    scope: BulkScope,
    first: number,
    last: number,
    from: number,
    to: number,
  ): void {
    for (const itemUnit of this.problem.unitsByItem[this.loadUnits[unit].item]) {
      for (let leg = first; leg <= last && (scope !== "unit" || itemUnit === unit); leg++) {
        const slot = this.state.getSlot(itemUnit, leg);
        const shouldMove = slot !== this.state.offSlot && (scope === "item" || slot === from);
        if (shouldMove && this.chain.isAllowed(itemUnit, leg, to)) {
          this.state.assign(itemUnit, leg, to);
        }
      }
    }
  }

  private isOtherBulk(unit: number, lot: number): boolean {
    return unit !== NO_UNIT && this.loadUnits[unit].isBulk && this.loadUnits[unit].lot !== lot;
  }

  private pickNearbyRank(rank: number): number {
    const { random, movableCount } = this;
    const distance = 1 + random.nextInt(1 + random.nextInt(this.parameters.similarRanks));
    const nearbyRank = random.nextBoolean(0.5) ? rank - distance : rank + distance;
    return nearbyRank >= 0 && nearbyRank < movableCount ? nearbyRank : random.nextInt(movableCount);
  }
}
