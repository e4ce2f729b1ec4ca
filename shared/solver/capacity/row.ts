import type { CapacityRow } from "../../domain/capacity.ts";
import type { ItemPlacement, Loading } from "../../domain/flight.ts";
import { sumBy } from "../../domain/sum.ts";
import { isAboard } from "../model/problem.ts";
import { type CapacityQuery, type ExtraLoad, listFreeRanges, listUsedRanges } from "./extra-load.ts";

export function buildCapacityRow(
  query: CapacityQuery,
  load: ExtraLoad | undefined,
  limitedBy: string,
): CapacityRow {
  const { flight, template, slotRanges } = query;
  const usedSlots = slotRanges.flatMap(({ slot }, index) =>
    load?.weights[index] ? { slot, weight: load.weights[index] } : [],
  );
  const holds = load && !template.uldType ? [...listUsedRanges(load), ...listFreeRanges(query, load)] : [];
  const volume = sumBy(holds, (index) =>
    computeFreeVolume(query, load?.booked ?? [], slotRanges[index].slot),
  );
  const hasVolume = usedSlots.length > 0 && holds.length > 0 && Number.isFinite(volume);
  return {
    from: flight.legs[template.firstLeg].from,
    to: flight.legs[template.lastLeg].to,
    type: template.type,
    count: template.uldType ? usedSlots.length : 0,
    weight: sumBy(usedSlots, ({ weight }) => weight),
    ...(hasVolume && { volume: Math.floor(1000 * volume + 1e-6) / 1000 }),
    limitedBy,
    load: usedSlots.map(({ slot, weight }) => ({ position: flight.aircraft.slots[slot].id, weight })),
  };
}

/** Minimum free volume over the queried legs. NaN if the hold, or an item in it, has no volume. */
function computeFreeVolume({ flight, template }: CapacityQuery, booked: Loading, slot: number): number {
  const { slots } = flight.aircraft;
  const hold = slots[slot];
  const getVolume = ({ item, pieces }: ItemPlacement): number =>
    (Number(flight.items[item].volume) * pieces) / flight.items[item].pieces;
  const usedVolumes = booked
    .filter((_, leg) => isAboard(template, leg))
    .map((placements) => placements.filter((placement) => slots[placement.slot].id === hold.id))
    .map((placements) => sumBy(placements, getVolume));
  return Number(hold.kind === "hold" ? hold.maxVolume : undefined) - Math.max(...usedVolumes);
}
