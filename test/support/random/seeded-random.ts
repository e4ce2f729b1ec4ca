import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";

/** A deterministic random generator: one seed gives the same sequence on every machine. */
export class SeededRandom {
  private readonly generator: RandomGenerator;

  constructor(seed: number) {
    this.generator = mersenne(seed);
  }

  /** An integer from `min` to `max` inclusive. */
  nextInt(min: number, max: number): number {
    return uniformInt(this.generator, min, max);
  }

  nextBoolean(percent: number): boolean {
    return this.nextInt(1, 100) <= percent;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.nextInt(0, choices.length - 1)];
  }

  /** About half of `choices`, and at least one. */
  pickSubset<T>(choices: readonly T[]): T[] {
    const requiredChoice = this.pick(choices);
    return choices.filter((choice) => choice === requiredChoice || this.nextBoolean(40));
  }
}
