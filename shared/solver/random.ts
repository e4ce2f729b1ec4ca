/** Marsaglia's xorshift generator: fast, and deterministic on every machine. */
export class XorshiftRandom {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  /** Uniform in the open interval (0, 1). */
  nextFloat(): number {
    let state = this.state;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.state = state;
    return (state >>> 0) / 0x100000000;
  }

  nextInt(count: number): number {
    return (this.nextFloat() * count) | 0;
  }

  nextBoolean(probability: number): boolean {
    return this.nextFloat() < probability;
  }

  pick(values: number[]): number {
    return values[this.nextInt(values.length)];
  }

  shuffle<Value>(values: Value[]): Value[] {
    const keyed = values.map((value) => ({ value, key: this.nextFloat() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ value }) => value);
  }
}
