// Counts the features that complicate loading on the ramp. Lower is better.

import type { Slot } from "../../domain/aircraft.ts";
import type { Flight, Item } from "../../domain/flight.ts";
import { getSlotCentre } from "../../domain/footprint/index.ts";
import { groupBy } from "../../domain/group-by.ts";
import type { PlanLeg } from "../../domain/plan.ts";
import { sum, sumBy } from "../../domain/sum.ts";
import { isAtMost } from "../../domain/tables.ts";
import { convertLength } from "../../domain/units.ts";
import type { LegLoad } from "../leg-load.ts";

/** The positions of one deck at one arm. */
export interface PositionRow {
  deck: string;
  arm: number;
  slots: number[];
  left: number[];
  right: number[];
}

/** A longer gap between two rows, as between the holds of a lower deck, ends a block. */
export function getMaxBlockGap({ units }: Flight): number {
  return convertLength(500, "cm", units.length);
}

/** ULDs with the same destination and the same first letter of category form a group. */
export function getGroupKey({ lastLeg, category }: Item): string {
  return `${lastLeg} ${category.charAt(0)}`;
}

/** Sorted by deck, then from nose to tail. */
export function listPositionRows(slots: Slot[]): PositionRow[] {
  const positions = slots
    .filter((slot) => slot.kind === "position")
    .map((slot) => ({ index: slot.index, deck: slot.deck, side: slot.side, arm: getSlotCentre(slot) }))
    .sort((a, b) => Number(a.deck > b.deck) - Number(a.deck < b.deck) || a.arm - b.arm);
  const rows: PositionRow[] = [];
  for (const { index, deck, side, arm } of positions) {
    let row = rows.at(-1);
    if (row?.deck !== deck || !isAtMost(arm, row.arm)) {
      row = { deck, arm, slots: [], left: [], right: [] };
      rows.push(row);
    }
    row.slots.push(index);
    if (side) {
      row[side].push(index);
    }
  }
  return rows;
}

export function countTidiness(flight: Flight, { loads, bySlot }: LegLoad): NonNullable<PlanLeg["tidiness"]> {
  const rows = listPositionRows(loads.map(({ slot }) => slot));
  const groups = rows.map(
    ({ slots }) =>
      new Set(slots.flatMap((slotIndex) => bySlot[slotIndex] ?? []).map(({ item }) => getGroupKey(item))),
  );
  const maxGap = getMaxBlockGap(flight);
  const newBlockCounts = rows.map(({ deck, arm }, index) => {
    const isContiguous = rows[index - 1]?.deck === deck && isAtMost(arm - rows[index - 1].arm, maxGap);
    return [...groups[index]].filter((group) => !(isContiguous && groups[index - 1].has(group))).length;
  });
  const bulk = loads.filter(({ slot }) => slot.kind === "hold");
  const holds = [...groupBy(bulk, ({ slot }) => slot.id).values()];
  return {
    lone: sumBy(rows, ({ left, right }) => (left.length && right.length ? 0 : left.length + right.length)),
    blocks: sum(newBlockCounts),
    mixedHolds: holds.filter((group) => new Set(group.map(({ item }) => item.lastLeg)).size > 1).length,
    splits: bulk.length - new Set(bulk.map(({ item }) => item)).size,
  };
}
