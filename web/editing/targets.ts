import { canFit } from "../../shared/checker/fit.ts";
import type { Item } from "../../shared/domain/flight.ts";
import { type Draft, getAllocations } from "./draft.ts";
import { resolveSlot } from "./moves.ts";

/** `covered`: the slot accepts the item, but a ULD on an overlapping position blocks it. */
export type SlotFit = "fits" | "covered";

export function findFittingSlots(draft: Draft, item: Item, legIndex: number): Map<number, SlotFit> {
  const { flight } = draft;
  const { slots } = flight.aircraft;
  const otherItems = flight.items.filter((candidate) => candidate !== item);
  const occupiedSlots = new Set(
    otherItems.flatMap((otherItem) => getAllocations(draft, otherItem, legIndex).map(({ slot }) => slot)),
  );
  const candidates = slots.filter(
    (slot) => resolveSlot(flight, item, slot.index) === slot.index && canFit(flight, item, slot),
  );
  return new Map(
    candidates.map((slot) => {
      const overlapping = slot.kind === "position" ? slot.excludes : [];
      const isCovered = overlapping.some((index) => occupiedSlots.has(index) && slots[index].id !== slot.id);
      return [slot.index, isCovered ? "covered" : "fits"];
    }),
  );
}
