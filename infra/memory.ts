/** Each function's memory unless `memorySize` is set. The benchmark compares peak usage with these values. */
export const DEFAULT_MEMORY_MB = {
  /** Lambda allocates one full vCPU at this size. The solver is single-threaded, so more memory is no faster. */
  solver: 1769,
  nightly: 512,
  site: 512,
};
