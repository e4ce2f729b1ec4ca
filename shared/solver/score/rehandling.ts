import type { LoadProblem } from "../model/problem.ts";
import { AssignmentState, NO_UNIT } from "./assignment-state.ts";

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * The cost of rehandling. Stop n precedes leg n, so stop 0 concerns the load already aboard. Locations are bits, so the
 * locations cleared at a stop are a union of a few masks.
 */
export class RehandlingScore {
  /** Count of pairs of a changed location and a transit load that blocks it. Unlike the cost, it falls gradually. */
  obstructions = 0;

  private readonly problem: LoadProblem;
  private readonly firstStop: number;
  private readonly wordCount: number;
  /** For each location, the mask of its blockers, including itself if it is a position. */
  private readonly blockerMasks: Int32Array;
  /** 1 for a location whose blockers are not transitively closed. */
  private readonly hasIndirectBlockers: Uint8Array;
  private readonly slotsByLocation: number[][];
  /** The ULD on each slot before stop 0. An offloaded ULD has the index `loadUnits.length`. */
  private readonly arrivalUnits: Int32Array;
  private readonly lastLegs: Int32Array;
  /** For each stop, the load units of the bulk items in transit, and of the other bulk if any hold has blockers. */
  private readonly transitBulk: number[][][];
  private readonly otherBulk: number[][];
  /** For each stop: the mask of changed positions, the mask of positions with a transit ULD, and the two counts. */
  private readonly stride: number;
  private readonly trial: Int32Array;
  private readonly committed: Int32Array;
  private readonly isStale: Uint8Array;
  /** Scratch masks of locations: still to be accessed, already accessed, cleared, and holding transit load. */
  private readonly pending: Int32Array;
  private readonly visited: Int32Array;
  private readonly cleared: Int32Array;
  private readonly transit: Int32Array;

  constructor(problem: LoadProblem) {
    const { legs, loadUnits, slotCount, locationBySlot, blockers, arrival } = problem;
    const positions = new Set(problem.rows.flatMap(({ slots }) => slots));
    this.problem = problem;
    this.firstStop = arrival ? 0 : 1;
    this.wordCount = Math.ceil(slotCount / 32);
    this.blockerMasks = new Int32Array(slotCount * this.wordCount);
    this.slotsByLocation = locationBySlot.map(() => []);
    for (const [slot, location] of locationBySlot.entries()) {
      this.slotsByLocation[location].push(slot);
      for (const blocker of positions.has(slot) ? [location, ...blockers[slot]] : blockers[slot]) {
        this.blockerMasks[location * this.wordCount + (blocker >> 5)] |= 1 << blocker;
      }
    }
    const { blockerMasks, wordCount } = this;
    this.hasIndirectBlockers = Uint8Array.from(blockers, (path, location) => {
      const masks = blockerMasks.subarray(location * wordCount, (location + 1) * wordCount);
      const hasMore = (blocker: number): boolean =>
        masks.some((mask, word) => blockerMasks[blocker * wordCount + word] & ~mask);
      return Number(path.some(hasMore));
    });
    this.arrivalUnits = new Int32Array(slotCount + 1).fill(NO_UNIT);
    for (const slot of arrival?.vacatedSlots ?? []) {
      this.arrivalUnits[slot] = loadUnits.length;
    }
    for (const [unit, slot] of arrival?.slots.entries() ?? []) {
      this.arrivalUnits[slot] = loadUnits[unit].isBulk ? this.arrivalUnits[slot] : unit;
    }
    this.lastLegs = Int32Array.from([...loadUnits.map((unit) => unit.lastLeg), -1]);
    const bulk = problem.unitsByItem.filter(([unit]) => loadUnits[unit]?.isBulk);
    const isInTransit = ([unit]: number[], stop: number): boolean =>
      stop === 0
        ? arrival?.slots[unit] !== slotCount
        : loadUnits[unit].firstLeg < stop && stop <= loadUnits[unit].lastLeg;
    const hasBlockedHold = blockers.some((path, slot) => path.length > 0 && !positions.has(slot));
    this.transitBulk = legs.map((_, stop) => bulk.filter((units) => isInTransit(units, stop)));
    this.otherBulk = legs.map((_, stop) =>
      bulk.filter((units) => hasBlockedHold && !isInTransit(units, stop)).flat(),
    );
    this.stride = 2 * this.wordCount + 2;
    this.trial = new Int32Array(legs.length * this.stride);
    this.isStale = new Uint8Array(legs.length);
    [this.pending, this.visited, this.cleared, this.transit] = [0, 0, 0, 0].map(
      () => new Int32Array(wordCount),
    );
    if (arrival) {
      const emptyState = new AssignmentState(problem);
      for (const slot of locationBySlot.keys()) {
        this.updateMasks(emptyState, 0, slot);
      }
      this.countStop(emptyState, 0);
    }
    this.committed = this.trial.slice();
  }

  update(state: AssignmentState): number {
    const { trial, committed, isStale, stride, firstStop } = this;
    for (let word = firstStop * stride; word < trial.length; word++) {
      trial[word] = committed[word];
    }
    for (let change = 0; change < state.changeCount; change++) {
      const unit = state.changedUnits[change];
      const leg = state.changedLegs[change];
      const from = state.committedSlots[unit * state.legCount + leg];
      const to = state.getSlot(unit, leg);
      for (let stop = Math.max(leg, firstStop); stop <= leg + 1 && stop < isStale.length; stop++) {
        isStale[stop] = 1;
        this.updateMasks(state, stop, from);
        this.updateMasks(state, stop, to);
      }
    }
    let rehandledCount = 0;
    this.obstructions = 0;
    for (let stop = firstStop; stop < isStale.length; stop++) {
      if (isStale[stop] === 1) {
        isStale[stop] = 0;
        this.countStop(state, stop);
      }
      rehandledCount += trial[(stop + 1) * stride - 2];
      this.obstructions += trial[(stop + 1) * stride - 1];
    }
    return this.problem.rehandlingCost * rehandledCount;
  }

  commit(): void {
    for (let word = 0; word < this.trial.length; word++) {
      this.committed[word] = this.trial[word];
    }
  }

  /** Updates the changed and transit bits of the location of `slot`. */
  private updateMasks(state: AssignmentState, stop: number, slot: number): void {
    if (slot === state.offSlot) {
      return;
    }
    const location = this.problem.locationBySlot[slot];
    const slots = this.slotsByLocation[location];
    let arriving = NO_UNIT;
    let leaving = NO_UNIT;
    for (let index = 0; index < slots.length; index++) {
      const previous = stop > 0 ? state.getOccupant(slots[index], stop - 1) : this.arrivalUnits[slots[index]];
      arriving = Math.max(arriving, previous);
      leaving = Math.max(leaving, state.getOccupant(slots[index], stop));
    }
    const bit = 1 << location;
    const changedIndex = stop * this.stride + (location >> 5);
    const transitIndex = changedIndex + this.wordCount;
    const isTransit = arriving !== NO_UNIT && this.lastLegs[arriving] >= stop;
    const { trial } = this;
    trial[changedIndex] = arriving === leaving ? trial[changedIndex] & ~bit : trial[changedIndex] | bit;
    trial[transitIndex] = isTransit ? trial[transitIndex] | bit : trial[transitIndex] & ~bit;
  }

  private getSlotBefore(state: AssignmentState, unit: number, stop: number): number {
    return stop > 0 ? state.getSlot(unit, stop - 1) : (this.problem.arrival?.slots[unit] ?? state.offSlot);
  }

  private setBit(mask: Int32Array, slot: number): void {
    if (slot !== this.problem.slotCount) {
      const location = this.problem.locationBySlot[slot];
      mask[location >> 5] |= 1 << location;
    }
  }

  /** A hold changes if any of its bulk does. */
  private markBulk(state: AssignmentState, stop: number, units: number[]): void {
    for (const unit of units) {
      const from = this.getSlotBefore(state, unit, stop);
      const to = state.getSlot(unit, stop);
      if (from === to) {
        this.setBit(this.transit, from);
      } else {
        this.setBit(this.pending, from);
        this.setBit(this.pending, to);
      }
    }
  }

  private countStop(state: AssignmentState, stop: number): void {
    const { trial, wordCount, pending, visited, cleared, transit } = this;
    const offset = stop * this.stride;
    for (let word = 0; word < wordCount; word++) {
      pending[word] = trial[offset + word];
      transit[word] = trial[offset + wordCount + word];
      visited[word] = 0;
      cleared[word] = 0;
    }
    this.markBulk(state, stop, this.otherBulk[stop]);
    for (const units of this.transitBulk[stop]) {
      this.markBulk(state, stop, units);
    }
    let obstructions = this.clearPaths();
    let rehandledCount = 0;
    for (let word = 0; word < wordCount; word++) {
      rehandledCount += countBits(cleared[word] & trial[offset + wordCount + word]);
    }
    for (const units of this.transitBulk[stop]) {
      let disturbedCount = 0;
      for (const unit of units) {
        const slot = this.getSlotBefore(state, unit, stop);
        const location = this.problem.locationBySlot[slot];
        const isCleared = slot !== state.offSlot && (cleared[location >> 5] & (1 << location)) !== 0;
        disturbedCount += isCleared || slot !== state.getSlot(unit, stop) ? 1 : 0;
      }
      rehandledCount += Math.min(disturbedCount, 1);
      obstructions += disturbedCount;
    }
    trial[offset + this.stride - 2] = rehandledCount;
    trial[offset + this.stride - 1] = obstructions;
  }

  /** Clears the path to each pending location, and to the transit load that this removes. Counts the obstructions. */
  private clearPaths(): number {
    const { wordCount, blockerMasks, pending, visited, cleared, transit } = this;
    let obstructions = 0;
    let isFinished = false;
    while (!isFinished) {
      isFinished = true;
      for (let word = 0; word < wordCount; word++) {
        let locations = pending[word] & ~visited[word];
        visited[word] |= locations;
        for (; locations !== 0; locations &= locations - 1) {
          const location = word * 32 + 31 - Math.clz32(locations & -locations);
          for (let maskWord = 0; maskWord < wordCount; maskWord++) {
            const blocking = blockerMasks[location * wordCount + maskWord] & transit[maskWord];
            if (blocking !== 0) {
              cleared[maskWord] |= blocking;
              obstructions += countBits(blocking);
              if (this.hasIndirectBlockers[location] === 1) {
                pending[maskWord] |= blocking;
                isFinished = false;
              }
            }
          }
        }
      }
    }
    return obstructions;
  }
}
