/** Returns about `count` round values from `from` to `to`, in steps of 1, 2 or 5 times a power of ten. */
export function computeTicks(from: number, to: number, count: number): number[] {
  const minStep = (to - from) / Math.max(1, count);
  const power = 10 ** Math.floor(Math.log10(minStep));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= minStep) ?? 10);
  const first = Math.ceil(from / step);
  const length = Math.floor(to / step) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}
