import type { LoadProblem, LoadUnit } from "../model/problem.ts";
import type { SolverTask } from "../objective/objective.ts";
import type { SolverParameters } from "../parameters.ts";
import type { XorshiftRandom } from "../random.ts";
import { type AssignmentState, NO_UNIT } from "../score/assignment-state.ts";
import { SlotRefiller } from "./refill.ts";

/** A ULD displaced from `formerSlot` on some legs by a load unit that came from `vacatedSlot`. */
class Ejection {
  unit = 0;
  firstLeg = 0;
  lastLeg = 0;
  formerSlot = 0;
  vacatedSlot = 0;
}

/**
 * Moves a load unit to a slot, and each displaced ULD to the vacated slot, to a free slot or off the aircraft. Swaps,
 * replacements and configuration changes are all ejection chains. If a method returns false, the caller must roll back
 * its partial changes.
 */
export class EjectionChain {
  private readonly problem: LoadProblem;
  private readonly loadUnits: LoadUnit[];
  private readonly state: AssignmentState;
  private readonly random: XorshiftRandom;
  private readonly required: boolean[];
  /** 1 if the slot is allowed, at index `cell × (slotCount + 1) + slot`. */
  private readonly allowed: Uint8Array;
  /** Undefined when every lot is required. */
  private readonly refill?: SlotRefiller;
  private readonly ejections: Ejection[];
  private readonly probabilities: SolverParameters["moves"]["probabilities"];
  private ejectionCount = 0;

  constructor(task: SolverTask, state: AssignmentState, random: XorshiftRandom) {
    const { problem, objective, parameters } = task;
    this.probabilities = parameters.moves.probabilities;
    this.ejections = Array.from({ length: parameters.moves.maxChainLength }, () => new Ejection());
    this.problem = problem;
    this.loadUnits = problem.loadUnits;
    this.state = state;
    this.random = random;
    this.required = objective.required;
    this.allowed = new Uint8Array(state.slots.length * (state.offSlot + 1));
    for (const [cell, slots] of problem.loadUnits.flatMap((unit) => unit.choices).entries()) {
      for (const slot of slots) {
        this.allowed[cell * (state.offSlot + 1) + slot] = 1;
      }
    }
    if (problem.loadUnits.some(({ lot }) => !objective.required[lot])) {
      this.refill = new SlotRefiller(task, state, random);
    }
  }

  reset(): void {
    this.ejectionCount = 0;
  }

  pickRandomSlot(unit: number, leg: number): number {
    return this.random.pick(this.loadUnits[unit].choices[leg]);
  }

  isAllowed(unit: number, leg: number, slot: number): boolean {
    return this.allowed[(unit * this.state.legCount + leg) * (this.state.offSlot + 1) + slot] === 1;
  }

  /** Returns a slot that is free and allowed on all legs from `firstLeg` to `lastLeg`, or `state.offSlot`. */
  findFreeSlot(unit: number, firstLeg: number, lastLeg: number): number {
    const slots = this.loadUnits[unit].choices[firstLeg];
    let index = this.random.nextInt(slots.length);
    for (let attempt = 0; attempt < slots.length; attempt++) {
      const slot = slots[index];
      let leg = firstLeg;
      while (leg <= lastLeg && this.state.isFree(slot, leg) && this.isAllowed(unit, leg, slot)) {
        leg++;
      }
      if (leg > lastLeg) {
        return slot;
      }
      index = index + 1 < slots.length ? index + 1 : 0;
    }
    return this.state.offSlot;
  }

  unassign(unit: number, firstLeg: number, lastLeg: number): void {
    this.state.assignLegs(unit, firstLeg, lastLeg, this.state.offSlot);
  }

  /** Unloading the first lot of a part shipment unloads all of its lots. */
  unloadLot(lot: number): void {
    for (const unit of this.problem.unitsByItem[lot] ?? this.problem.lots[lot].units) {
      this.unassign(unit, this.loadUnits[unit].firstLeg, this.loadUnits[unit].lastLeg);
    }
    for (let index = 0; index < this.ejectionCount; index++) {
      const ejection = this.ejections[index];
      if (ejection.unit !== NO_UNIT && this.loadUnits[ejection.unit].item === lot) {
        ejection.unit = NO_UNIT;
      }
    }
  }

  /** Places an unassigned load unit on `target`, or on a random slot from the first leg that forbids `target`. */
  placeUnit(unit: number, firstLeg: number, lastLeg: number, target: number, vacatedSlot: number): boolean {
    const { state } = this;
    let slot = target;
    for (let leg = firstLeg; leg <= lastLeg; leg++) {
      if (!this.isAllowed(unit, leg, slot)) {
        slot = this.pickRandomSlot(unit, leg);
      }
      for (let uld = state.findBlocker(slot, leg); uld !== NO_UNIT; uld = state.findBlocker(slot, leg)) {
        if (this.ejectionCount === this.ejections.length) {
          return false;
        }
        this.ejectUnit(uld, leg, lastLeg, vacatedSlot);
      }
      state.assign(unit, leg, slot);
    }
    return true;
  }

  /** Unassigns a load unit on all consecutive legs on its slot, or only from `leg` to `lastNeededLeg`. */
  private ejectUnit(unit: number, leg: number, lastNeededLeg: number, vacatedSlot: number): void {
    const { state } = this;
    const formerSlot = state.getSlot(unit, leg);
    const isAllLegs = state.legCount === 1 || this.random.nextBoolean(this.probabilities.ejectAllLegs);
    const maxLeg = isAllLegs ? state.legCount - 1 : lastNeededLeg;
    let firstLeg = leg;
    let lastLeg = leg;
    while (isAllLegs && firstLeg > 0 && state.getSlot(unit, firstLeg - 1) === formerSlot) {
      firstLeg--;
    }
    while (lastLeg < maxLeg && state.getSlot(unit, lastLeg + 1) === formerSlot) {
      lastLeg++;
    }
    this.unassign(unit, firstLeg, lastLeg);
    const ejection = this.ejections[this.ejectionCount++];
    ejection.unit = unit;
    ejection.firstLeg = firstLeg;
    ejection.lastLeg = lastLeg;
    ejection.formerSlot = formerSlot;
    ejection.vacatedSlot = vacatedSlot;
  }

  /** Assigns each ejected load unit a slot, which may eject more. If `isLoading`, a required lot may be unloaded. */
  reassignEjected(isLoading: boolean): boolean {
    const { random, state } = this;
    for (let index = 0; index < this.ejectionCount; index++) {
      const { unit, firstLeg, lastLeg, formerSlot, vacatedSlot } = this.ejections[index];
      if (unit === NO_UNIT) {
        continue;
      }
      const { lot } = this.loadUnits[unit];
      const isOptional = !this.required[lot];
      if (isLoading && isOptional && random.nextBoolean(this.probabilities.unloadEjected)) {
        this.unloadLot(lot);
        continue;
      }
      const isPartner = index === 0 || state.legCount > 1;
      const shouldSwap =
        this.isAllowed(unit, firstLeg, vacatedSlot) &&
        (isPartner || state.isFree(vacatedSlot, firstLeg)) &&
        random.nextBoolean(this.probabilities.takeVacatedSlot);
      let target = shouldSwap ? vacatedSlot : this.findFreeSlot(unit, firstLeg, lastLeg);
      if (target === state.offSlot) {
        if ((isLoading || isOptional) && random.nextBoolean(0.5)) {
          this.unloadLot(lot);
          continue;
        }
        target = this.pickRandomSlot(unit, firstLeg);
      }
      if (!this.placeUnit(unit, firstLeg, lastLeg, target, formerSlot)) {
        return false;
      }
    }
    if (this.refill && random.nextBoolean(this.probabilities.refill)) {
      this.refillVacatedSlots(this.refill);
    }
    return true;
  }

  private refillVacatedSlots(refill: SlotRefiller): void {
    for (let index = 0; index < this.ejectionCount; index++) {
      const { formerSlot, firstLeg } = this.ejections[index];
      if (this.state.getOccupant(formerSlot, firstLeg) === NO_UNIT) {
        refill.fillOverlapping(formerSlot, firstLeg);
      }
    }
  }
}
