import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";

export interface BenchmarkRandom {
  nextFloat(min: number, max: number): number;
  /** `min` and `max` are inclusive. */
  nextInteger(min: number, max: number): number;
  pick<Value>(values: readonly Value[]): Value;
  nextGaussian(mean: number, deviation: number): number;
}

export function createBenchmarkRandom(seed: number): BenchmarkRandom {
  const generator = mersenne(seed);
  const nextFloat = (min: number, max: number): number => min + (max - min) * uniformFloat64(generator);
  const nextInteger = (min: number, max: number): number => Math.floor(nextFloat(min, max + 1));
  return {
    nextFloat,
    nextInteger,
    pick: (values) => values[nextInteger(0, values.length - 1)],
    // Box-Muller transform.
    nextGaussian: (mean, deviation) =>
      mean + deviation * Math.sqrt(-2 * Math.log(1 - nextFloat(0, 1))) * Math.cos(nextFloat(0, 2 * Math.PI)),
  };
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}
