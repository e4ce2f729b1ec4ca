/** An excess up to this is rounding error. The checker makes the final decision. */
const EPSILON = 1e-9;

/** The scaled `excess` plus a `fixed` penalty, or 0 if the constraint is satisfied. */
export function computeViolation(excess: number, fixed: number): number {
  return excess > EPSILON ? excess + fixed : 0;
}
