/** The sum of `values` over the loaded lots must be at least `min`. */
export interface ValueBound {
  values: number[];
  min: number;
  /** Upper bound on the sum, proven by an earlier stage. */
  max: number;
}

/** A stage's requirements on which lots are loaded. */
export interface LoadSelection {
  /** For each lot: whether it must be loaded, and the objective gain if it is. */
  required: boolean[];
  gains: number[];
  valueBounds: ValueBound[];
}
