import { checkLoading } from "../../shared/checker/index.ts";
import type { Flight, Item } from "../../shared/domain/flight.ts";
import type { Check, Plan } from "../../shared/domain/plan.ts";
import { buildLoading, type Draft, isUnplanned, listLeftBehind } from "./draft.ts";

const STALE_REASON_PREFIX = "As last planned: ";

const planCache = new WeakMap<Draft, Plan>();

/** Clears `mustFly` on items that the user offloaded, as the server's parser will. */
function applyOffloads({ flight, pinStates, aboard }: Draft): Flight {
  const isReleased = ({ id, mustFly }: Item): boolean => mustFly && pinStates.has(id) && !aboard.has(id);
  const items = flight.items.map((item) =>
    isReleased(item) ? { ...item, mustFly: false, offloaded: true } : item,
  );
  return flight.items.some(isReleased) ? { ...flight, items } : flight;
}

/** Runs the checker, memoised per draft. Every displayed value comes from this result, so none can be stale. */
export function checkDraft(draft: Draft): Plan {
  const plan = planCache.get(draft) ?? checkLoading(applyOffloads(draft), buildLoading(draft));
  planCache.set(draft, plan);
  return plan;
}

export interface LegViolation {
  legIndex: number;
  check: Check;
}

export function listViolations(plan: Plan): LegViolation[] {
  return plan.legs.flatMap(({ checks }, legIndex) =>
    checks.filter(({ ok }) => !ok).map((check) => ({ legIndex, check })),
  );
}

/** True if `after` violates a limit that `before` met, or exceeds a violated limit by more. */
export function hasWorseViolation(before: Plan, after: Plan): boolean {
  return listViolations(after).some(({ legIndex, check }) =>
    before.legs[legIndex].checks.every(
      (old) => old.ok || getCheckKey(old) !== getCheckKey(check) || old.margin > check.margin,
    ),
  );
}

export function getCheckKey({ kind, id, unit }: Check): string {
  return JSON.stringify([kind, id, unit]);
}

/** The solver's reason applies only to its own plan, so after an edit it gets `STALE_REASON_PREFIX`. */
export function getLeftBehindReason(draft: Draft, item: Item): string {
  if (draft.pinStates.has(item.id)) {
    return "Offloaded. It stays off until it is loaded or unpinned.";
  }
  const reason = draft.reasons.get(item.id);
  if (reason) {
    return draft.edited && !reason.startsWith(STALE_REASON_PREFIX) ? STALE_REASON_PREFIX + reason : reason;
  }
  return isUnplanned(draft)
    ? "Not planned yet."
    : "It has no position. Load it, offload it or plan the rest.";
}

/** Lists items with pieces left behind that the user did not offload. Excludes unused ballast. */
export function listUnplacedItems(draft: Draft): Item[] {
  return listLeftBehind(draft).filter(({ id, ballast }) => !draft.pinStates.has(id) && !ballast);
}
