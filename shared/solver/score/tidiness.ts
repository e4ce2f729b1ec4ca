import { isAtMost } from "../../domain/tables.ts";
import { isAboard, type LoadProblem } from "../model/problem.ts";
import { type AssignmentState, NO_UNIT } from "./assignment-state.ts";

const LEFT = 1;
const RIGHT = 2;

/** The sum of the tidiness counts. A leg's ULDs or bulk are recounted whenever one of them changes. */
export class TidinessScore {
  private readonly problem: LoadProblem;
  /** The positions row by row, each with its row and its side. */
  private readonly slots: Int32Array;
  private readonly rowIndexes: Int32Array;
  private readonly sideFlags: Uint8Array;
  /** For each row, the first row within `maxRowGap`, from which a block can continue. */
  private readonly firstRowInRange: Int32Array;
  private readonly groups: Int32Array;
  /** For each leg, the bulk load units in item order. */
  private readonly bulkUnits: number[][];
  /** The ULD count is at index `2 × leg`, and the bulk count at `2 × leg + 1`. */
  private readonly trial: Int32Array;
  private readonly committed: Int32Array;
  private readonly isStale: Uint8Array;
  /** Scratch: the last loaded row of each group; and for each hold its destination, and its last item. */
  private readonly lastRows: Int32Array;
  private readonly destinations: Int32Array;
  private readonly lastItems: Int32Array;

  constructor(problem: LoadProblem) {
    const { rows, loadUnits, legs, slotCount, maxRowGap } = problem;
    this.problem = problem;
    this.slots = Int32Array.from(rows.flatMap(({ slots }) => slots));
    this.rowIndexes = Int32Array.from(rows.flatMap(({ slots }, row) => slots.map(() => row)));
    this.sideFlags = Uint8Array.from(
      rows.flatMap(({ slots, left, right }) =>
        slots.map((slot) => (left.includes(slot) ? LEFT : right.includes(slot) ? RIGHT : 0)),
      ),
    );
    this.firstRowInRange = Int32Array.from(rows, ({ deck, arm }) =>
      rows.findIndex((other) => other.deck === deck && isAtMost(arm - other.arm, maxRowGap)),
    );
    this.groups = Int32Array.from(loadUnits, ({ group }) => group);
    this.bulkUnits = legs.map((_, leg) =>
      [...loadUnits.keys()].filter((unit) => loadUnits[unit].isBulk && isAboard(loadUnits[unit], leg)),
    );
    this.trial = new Int32Array(2 * legs.length);
    this.committed = this.trial.slice();
    this.isStale = new Uint8Array(2 * legs.length);
    this.lastRows = new Int32Array(Math.max(0, ...this.groups) + 1);
    this.destinations = new Int32Array(slotCount);
    this.lastItems = new Int32Array(slotCount);
  }

  update(state: AssignmentState): number {
    const { trial, committed, isStale } = this;
    for (let change = 0; change < state.changeCount; change++) {
      const { isBulk } = this.problem.loadUnits[state.changedUnits[change]];
      isStale[2 * state.changedLegs[change] + Number(isBulk)] = 1;
    }
    let total = 0;
    for (let part = 0; part < trial.length; part++) {
      trial[part] = committed[part];
      if (isStale[part] === 1) {
        isStale[part] = 0;
        trial[part] = part % 2 === 0 ? this.countUlds(state, part >> 1) : this.countBulk(state, part >> 1);
      }
      total += trial[part];
    }
    return total;
  }

  commit(): void {
    this.committed.set(this.trial);
  }

  /** Lone ULDs and blocks. */
  private countUlds(state: AssignmentState, leg: number): number {
    const { slots, rowIndexes, sideFlags, firstRowInRange, groups, lastRows } = this;
    for (let group = 0; group < lastRows.length; group++) {
      lastRows[group] = -2;
    }
    let count = 0;
    let row = -1;
    let previousRow = -1;
    let sides = 0;
    let sideCount = 0;
    for (let index = 0; index < slots.length; index++) {
      const unit = state.getOccupant(slots[index], leg);
      if (unit === NO_UNIT) {
        continue;
      }
      if (rowIndexes[index] !== row) {
        count += sides === LEFT + RIGHT ? 0 : sideCount;
        previousRow = row >= firstRowInRange[rowIndexes[index]] ? row : -1;
        row = rowIndexes[index];
        sides = 0;
        sideCount = 0;
      }
      sides |= sideFlags[index];
      sideCount += sideFlags[index] > 0 ? 1 : 0;
      const lastRow = lastRows[groups[unit]];
      count += lastRow === row || lastRow === previousRow ? 0 : 1;
      lastRows[groups[unit]] = row;
    }
    return count + (sides === LEFT + RIGHT ? 0 : sideCount);
  }

  /** Mixed holds and splits. */
  private countBulk(state: AssignmentState, leg: number): number {
    const { loadUnits, holdBySlot, legs } = this.problem;
    const destinations = this.destinations.fill(NO_UNIT);
    const lastItems = this.lastItems.fill(NO_UNIT);
    const mixedMarker = legs.length;
    let count = 0;
    let previousItem = NO_UNIT;
    for (const unit of this.bulkUnits[leg]) {
      const slot = state.getSlot(unit, leg);
      const { item, lastLeg } = loadUnits[unit];
      if (slot === state.offSlot || lastItems[holdBySlot[slot]] === item) {
        continue;
      }
      const hold = holdBySlot[slot];
      count += item === previousItem ? 1 : 0;
      previousItem = item;
      lastItems[hold] = item;
      if (destinations[hold] === NO_UNIT) {
        destinations[hold] = lastLeg;
      } else if (destinations[hold] !== lastLeg && destinations[hold] !== mixedMarker) {
        destinations[hold] = mixedMarker;
        count++;
      }
    }
    return count;
  }
}
