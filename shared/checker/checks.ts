// Constructors of checks. A message is built only for a violated check.

import type { LookupTable } from "../domain/aircraft.ts";
import type { Check } from "../domain/plan.ts";
import { getTableRange, isAtMost } from "../domain/tables.ts";
import { formatRounded, formatWithUnit } from "./format.ts";
import { listItemIds, type PlacedLoad } from "./leg-load.ts";

/** The fields that identify a check. */
export type CheckSubject = Pick<Check, "id" | "kind" | "state" | "side" | "unit" | "positions" | "items">;

export function createSubject(id: string, kind: string, loads: PlacedLoad[], unit?: string): CheckSubject {
  const deduplicate = (names: string[]): string[] => (names.length > 1 ? [...new Set(names)] : names);
  const positions = deduplicate(loads.map((load) => load.slot.id));
  return { id, kind, unit, positions, items: deduplicate(listItemIds(loads)) };
}

function createCheck(subject: CheckSubject, actual: number, limit: number, gap: number, ok: boolean): Check {
  // A value within rounding error of its limit passes, with a margin of 0.
  const margin = ok ? Math.max(gap, 0) : gap;
  const check: Check = { id: subject.id, kind: subject.kind, actual, limit, margin, ok };
  if (subject.state !== undefined) {
    check.state = subject.state;
  }
  if (subject.side !== undefined) {
    check.side = subject.side;
  }
  if (subject.unit !== undefined) {
    check.unit = subject.unit;
  }
  if (subject.positions !== undefined) {
    check.positions = subject.positions;
  }
  if (subject.items !== undefined) {
    check.items = subject.items;
  }
  return check;
}

function addMessage(check: Check, describeValue: () => string, relation: string): Check {
  if (!check.ok) {
    const [actual, excess, limit] = [check.actual, -check.margin, check.limit].map((value) =>
      formatWithUnit(value, check.unit, check.margin),
    );
    check.message = `${describeValue()} is ${actual}, which is ${excess} ${relation} of ${limit}.`;
  }
  return check;
}

/** `describeValue` returns the subject of the message's sentence. */
export function checkMaximum(
  subject: CheckSubject,
  actual: number,
  limit: number,
  describeValue: () => string,
  relation = "over the maximum",
): Check {
  const check = createCheck(subject, actual, limit, limit - actual, isAtMost(actual, limit));
  return addMessage(check, describeValue, relation);
}

export function checkMinimum(
  subject: CheckSubject,
  actual: number,
  limit: number,
  describeValue: () => string,
  relation = "under the minimum",
): Check {
  const check = createCheck(subject, actual, limit, actual - limit, isAtMost(limit, actual));
  return addMessage(check, describeValue, relation);
}

/** A failed check of a rule without a quantity: `actual` is 1 and `limit` is 0. */
export function createViolation(subject: CheckSubject, message: string): Check {
  return { ...createCheck(subject, 1, 0, -1, false), message };
}

/** A failed check of a value outside the range of `table`. The limit is the nearer end of the range. */
export function createOutOfRangeCheck(
  subject: CheckSubject,
  actual: number,
  table: LookupTable,
  label: string,
  tableName: string,
): Check {
  const { from, to } = getTableRange(table);
  const limit = actual < from ? from : to;
  const check = createCheck(subject, actual, limit, -Math.abs(actual - limit), false);
  const { unit, margin } = check;
  const range = `${formatRounded(from, unit, margin)} to ${formatWithUnit(to, unit, margin)}`;
  check.message = `${label} is ${formatWithUnit(actual, unit, margin)}, outside ${tableName}, whose range is ${range}.`;
  return check;
}
