/** The first of the non-empty `values` with the smallest key. */
export function minBy<Value>(values: readonly Value[], getKey: (value: Value) => number): Value {
  return values.reduce((best, value) => (getKey(value) < getKey(best) ? value : best));
}

/** The largest absolute value, or 0 if `values` is empty. */
export function maxAbs(values: readonly number[]): number {
  return values.reduce((max, value) => Math.max(max, Math.abs(value)), 0);
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** Bisects the integers between `accepted` and `rejected`, and returns the accepted one at the boundary. */
export function bisect(accepted: number, rejected: number, isAccepted: (value: number) => boolean): number {
  if (Math.abs(rejected - accepted) <= 1) {
    return accepted;
  }
  const middle = Math.floor((accepted + rejected) / 2);
  return isAccepted(middle) ? bisect(middle, rejected, isAccepted) : bisect(accepted, middle, isAccepted);
}
