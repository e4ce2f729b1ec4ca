// Compiles rules about two items into tables of conflicting slot pairs.

import type { Flight, Item } from "../../../domain/flight.ts";
import { listPossibleLoads, type PositionedLoad } from "../../../domain/footprint/index.ts";
import { type ConflictPair, type ConstraintLabel, isAboard, type LoadUnit } from "../problem.ts";

/** No subject item may be on a slot where it conflicts with one of its counterparts. */
export interface PairRule {
  getLabel(subject: Item): ConstraintLabel;
  /** Cost per subject in conflict. Undefined if the conflict is forbidden. */
  price?: number;
  /** The counterpart is required: leaving it behind is also a conflict. */
  needsCounterpart?: boolean;
  /** The pieces of one item can conflict with each other. */
  appliesWithinItem?: boolean;
  isSubject(item: Item, leg: number): boolean;
  isCounterpart(subject: Item, other: Item): boolean;
  hasConflict(subject: PositionedLoad, counterpart: PositionedLoad): boolean;
}

export function buildConflictPairs(flight: Flight, loadUnits: LoadUnit[], rules: PairRule[]): ConflictPair[] {
  const conflictPairs: ConflictPair[] = [];
  const items = loadUnits.map((unit) => flight.items[unit.item]);
  const slotCount = flight.aircraft.slots.length;
  for (const rule of rules) {
    const getTable = createTableCache(flight, rule);
    for (const [subject, item] of items.entries()) {
      for (let leg = item.firstLeg; leg <= item.lastLeg; leg++) {
        if (!rule.isSubject(item, leg)) {
          continue;
        }
        const counterparts: ConflictPair["counterparts"] = [];
        for (const [unit, other] of items.entries()) {
          const isOther = rule.appliesWithinItem ? unit !== subject : other !== item;
          if (isOther && rule.isCounterpart(item, other) && (rule.needsCounterpart || isAboard(other, leg))) {
            counterparts.push({ unit, conflictTable: getTable(item, other) });
          }
        }
        if (rule.needsCounterpart && counterparts.length === 0) {
          counterparts.push({ unit: subject, conflictTable: createFullConflictTable(slotCount) });
        }
        if (counterparts.length > 0) {
          conflictPairs.push({ rule: rule.getLabel(item), subject, leg, price: rule.price, counterparts });
        }
      }
    }
  }
  return conflictPairs;
}

/** The table of a subject that is in conflict on every slot. */
function createFullConflictTable(offSlot: number): Uint8Array {
  return new Uint8Array((offSlot + 1) * (offSlot + 1)).fill(1, 0, offSlot * (offSlot + 1));
}

/** Whether two items conflict depends only on their types and slots, so each pair of types has one table. */
function createTableCache({ aircraft }: Flight, rule: PairRule): (subject: Item, other: Item) => Uint8Array {
  const offSlot = aircraft.slots.length;
  const tables = new Map<string, Uint8Array>();
  const listPositionedLoads = ({ uldType }: Item): PositionedLoad[] =>
    aircraft.slots
      .flatMap((slot) => listPossibleLoads(slot, uldType ? [uldType] : []))
      .filter((load) => load.uldType === uldType);
  return (subject, counterpart) => {
    const key = JSON.stringify([subject.type, counterpart.type]);
    let table = tables.get(key);
    if (!table) {
      table = new Uint8Array((offSlot + 1) * (offSlot + 1));
      const counterpartLoads = listPositionedLoads(counterpart);
      for (const subjectLoad of listPositionedLoads(subject)) {
        const offset = subjectLoad.slot.index * (offSlot + 1);
        for (const other of counterpartLoads) {
          table[offset + other.slot.index] = Number(rule.hasConflict(subjectLoad, other));
        }
        table[offset + offSlot] = Number(rule.needsCounterpart === true);
      }
      tables.set(key, table);
    }
    return table;
  };
}
