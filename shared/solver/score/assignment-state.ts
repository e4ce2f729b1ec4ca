import type { LoadLot } from "../model/problem.ts";
import { type Assignment, createEmptyAssignment, isLotLoaded, type LoadProblem } from "../model/problem.ts";

export const NO_UNIT = -1;

/** Returns a free slot for a load unit on a leg, or undefined if there is none. */
export type SlotChooser = (unit: number, leg: number) => number | undefined;

/** A value that is updated in time proportional to the number of changes in an assignment. */
export interface IncrementalScore {
  /** Returns the value including the changes since the last commit. Discards any previous uncommitted update. */
  update(state: AssignmentState): number;
  commit?(): void;
  /** A secondary count that gives the search a gradient where the value is flat. */
  readonly obstructions?: number;
}

/** The slot of every load unit on every leg, with a journal of the changes since the last commit. */
export class AssignmentState {
  readonly legCount: number;
  /** The slot index of a load unit that is not aboard. */
  readonly offSlot: number;
  readonly slots: Assignment;
  readonly committedSlots: Assignment;
  /** The load unit and leg of each change. Only the first `changeCount` entries are valid. */
  readonly changedUnits: Int32Array;
  readonly changedLegs: Int32Array;
  changeCount = 0;

  private readonly problem: LoadProblem;
  private readonly isJournalled: Uint8Array;
  /** The ULD on each position, at index `leg × (offSlot + 1) + slot`. */
  private readonly occupants: Int32Array;
  private readonly isBulk: Uint8Array;
  /** Slot bitmasks of `wordCount` words: each leg's occupied slots, and each slot with the slots that it excludes. */
  private readonly wordCount: number;
  private readonly occupied: Int32Array;
  private readonly footprints: Int32Array;

  constructor(problem: LoadProblem) {
    this.problem = problem;
    this.legCount = problem.legs.length;
    this.offSlot = problem.slotCount;
    this.slots = createEmptyAssignment(problem);
    this.committedSlots = createEmptyAssignment(problem);
    this.changedUnits = new Int32Array(this.slots.length);
    this.changedLegs = new Int32Array(this.slots.length);
    this.isJournalled = new Uint8Array(this.slots.length);
    this.occupants = new Int32Array(this.legCount * (this.offSlot + 1)).fill(NO_UNIT);
    this.isBulk = Uint8Array.from(problem.loadUnits, (unit) => Number(unit.isBulk));
    this.wordCount = (this.offSlot >> 5) + 1;
    this.occupied = new Int32Array(this.legCount * this.wordCount);
    this.footprints = new Int32Array(this.offSlot * this.wordCount);
    for (const [slot, excludedSlots] of problem.excludes.entries()) {
      for (const blockedSlot of [slot, ...excludedSlots]) {
        this.footprints[slot * this.wordCount + (blockedSlot >> 5)] |= 1 << blockedSlot;
      }
    }
  }

  getSlot(unit: number, leg: number): number {
    return this.slots[unit * this.legCount + leg];
  }

  getOccupant(slot: number, leg: number): number {
    return this.occupants[leg * (this.offSlot + 1) + slot];
  }

  /** Returns a ULD that occupies or overlaps `slot`, or `NO_UNIT`. */
  findBlocker(slot: number, leg: number): number {
    const { wordCount, occupied, footprints } = this;
    for (let word = 0; word < wordCount; word++) {
      const overlap = occupied[leg * wordCount + word] & footprints[slot * wordCount + word];
      if (overlap !== 0) {
        return this.getOccupant(word * 32 + 31 - Math.clz32(overlap), leg);
      }
    }
    return NO_UNIT;
  }

  isFree(slot: number, leg: number): boolean {
    return this.findBlocker(slot, leg) === NO_UNIT;
  }

  /** `slot` must be free. */
  assign(unit: number, leg: number, slot: number): void {
    const cell = unit * this.legCount + leg;
    if (this.isJournalled[cell] === 0) {
      this.isJournalled[cell] = 1;
      this.changedUnits[this.changeCount] = unit;
      this.changedLegs[this.changeCount] = leg;
      this.changeCount++;
    }
    this.setSlot(unit, leg, slot);
  }

  assignLegs(unit: number, firstLeg: number, lastLeg: number, slot: number): void {
    for (let leg = firstLeg; leg <= lastLeg; leg++) {
      this.assign(unit, leg, slot);
    }
  }

  /** Assigns `units` on each of their legs. Stops and returns false if `chooseSlot` finds no slot. */
  assignUnits(units: number[], chooseSlot: SlotChooser): boolean {
    for (const unit of units) {
      const { firstLeg, lastLeg } = this.problem.loadUnits[unit];
      for (let leg = firstLeg; leg <= lastLeg; leg++) {
        const slot = chooseSlot(unit, leg);
        if (slot === undefined) {
          return false;
        }
        this.assign(unit, leg, slot);
      }
    }
    return true;
  }

  /** Commits, in order, each of `lots` for which `chooseSlot` finds slots. */
  loadLots(lots: LoadLot[], chooseSlot: SlotChooser): void {
    for (const { index, units } of lots) {
      if (this.canLoad(index) && this.assignUnits(units, chooseSlot)) {
        this.commit();
      }
      this.rollBack();
    }
  }

  /** A further lot of a part shipment can be loaded only with its item's first lot. */
  canLoad(lot: number): boolean {
    const { item } = this.problem.lots[lot];
    return lot === item || isLotLoaded(this.problem, this.slots, item);
  }

  assignAll(assignment: Assignment): void {
    for (let cell = 0; cell < assignment.length; cell++) {
      if (assignment[cell] !== this.slots[cell]) {
        this.assign(Math.floor(cell / this.legCount), cell % this.legCount, assignment[cell]);
      }
    }
  }

  commit(): void {
    for (let change = 0; change < this.changeCount; change++) {
      const cell = this.changedUnits[change] * this.legCount + this.changedLegs[change];
      this.committedSlots[cell] = this.slots[cell];
      this.isJournalled[cell] = 0;
    }
    this.changeCount = 0;
  }

  rollBack(): void {
    for (let change = 0; change < this.changeCount; change++) {
      const unit = this.changedUnits[change];
      const leg = this.changedLegs[change];
      const cell = unit * this.legCount + leg;
      this.setSlot(unit, leg, this.committedSlots[cell]);
      this.isJournalled[cell] = 0;
    }
    this.changeCount = 0;
  }

  private setSlot(unit: number, leg: number, slot: number): void {
    const cell = unit * this.legCount + leg;
    if (this.isBulk[unit] === 0) {
      const offset = leg * (this.offSlot + 1);
      const oldSlot = this.slots[cell];
      // During a multi-unit change, another load unit may already occupy `oldSlot`.
      if (this.occupants[offset + oldSlot] === unit) {
        this.occupants[offset + oldSlot] = NO_UNIT;
        this.occupied[leg * this.wordCount + (oldSlot >> 5)] &= ~(1 << oldSlot);
      }
      this.occupants[offset + slot] = unit;
      this.occupied[leg * this.wordCount + (slot >> 5)] |= 1 << slot;
    }
    this.slots[cell] = slot;
  }
}
