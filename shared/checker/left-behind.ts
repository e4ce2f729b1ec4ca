import { BULK, type Flight, type Item } from "../domain/flight.ts";
import type { Plan } from "../domain/plan.ts";
import { countPiecesAboard, type LegLoad } from "./leg-load.ts";

function describeReason(item: Item): string {
  if (item.offloaded) {
    return item.offloadReason ?? "It is marked as offloaded.";
  }
  if (item.type !== BULK && !item.uldType) {
    return `The aircraft has no ULD type ${item.type}.`;
  }
  return "It is not loaded.";
}

/** For a part shipment, `pieces` is the number of pieces left behind. */
export function listLeftBehind(flight: Flight, route: LegLoad[]): Plan["leftBehind"] {
  return flight.items.flatMap((item) => {
    const loadedCount = Math.max(...route.map((aboard) => countPiecesAboard(aboard, item)));
    const pieces = item.pieces - loadedCount;
    if (loadedCount > 0 && pieces > 0) {
      return { id: item.id, reason: `${pieces} of its ${item.pieces} pieces are not loaded.`, pieces };
    }
    return loadedCount > 0
      ? []
      : { id: item.id, reason: describeReason(item), ...(item.minPieces !== undefined && { pieces }) };
  });
}
