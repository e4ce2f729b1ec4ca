import { canFit } from "../../checker/fit.ts";
import { checkLoading } from "../../checker/index.ts";
import type { Flight, Item, Loading } from "../../domain/flight.ts";
import { isAboard } from "../model/problem.ts";

/** Explains why `count` pieces of a part shipment are left behind, by checking the plan with one more piece. */
export function explainPartShipment(flight: Flight, loading: Loading, item: Item, count: number): string {
  const summary = `${item.pieces - count} of its ${item.pieces} pieces fly, and ${count} ${count === 1 ? "stays" : "stay"}.`;
  if (item.pins) {
    return `${summary} Its pinned position specifies no more pieces.`;
  }
  if (item.ballast) {
    return `${summary} No more ballast is needed.`;
  }
  const holds = flight.aircraft.slots.filter((slot) => canFit(flight, item, slot));
  const trials = holds.map(({ index, id }) => {
    const piece = { item: item.index, slot: index, pieces: 1 };
    const extended = loading.map((placements, leg) =>
      isAboard(item, leg) ? [...placements, piece] : placements,
    );
    const checks = checkLoading(flight, extended).legs.flatMap((leg) => leg.checks);
    return { id, violations: checks.filter((check) => !check.ok) };
  });
  const best = trials.sort((a, b) => a.violations.length - b.violations.length).at(0);
  const message = best?.violations[0]?.message;
  return message ? `${summary} No hold takes one more. With it in hold ${best.id}: ${message}` : summary;
}
