import { setTimeout as sleep } from "node:timers/promises";

/** A `Date` header is truncated to whole seconds. */
const HEADER_RESOLUTION_MS = 1000;
const POLL_INTERVAL_MS = 10;

/** A remote clock, modelled as the local clock plus an offset. */
export class RemoteClock {
  /** Milliseconds to add to the local clock. */
  offsetMs = 0;
  readonly #fetchTime: () => Promise<number>;

  /** `fetchTime` sends a request and returns the response's `Date` header in epoch milliseconds. */
  constructor(fetchTime: () => Promise<number>) {
    this.#fetchTime = fetchTime;
  }

  /** Verifies the offset on every call, because the local clock can jump. */
  async now(): Promise<Date> {
    const requestTime = Date.now() + this.offsetMs;
    const headerTime = await this.#fetchTime();
    if (requestTime >= headerTime + HEADER_RESOLUTION_MS || Date.now() + this.offsetMs < headerTime) {
      await this.#synchronise(headerTime);
    }
    return new Date(Date.now() + this.offsetMs);
  }

  /** Polls until the header advances to the next second, which is the only instant at which it is exact. */
  async #synchronise(headerTime: number): Promise<void> {
    const deadline = performance.now() + 2 * HEADER_RESOLUTION_MS;
    let nextTime = headerTime;
    while (nextTime === headerTime && performance.now() < deadline) {
      await sleep(POLL_INTERVAL_MS);
      nextTime = await this.#fetchTime();
    }
    this.offsetMs = nextTime - Date.now();
  }
}
