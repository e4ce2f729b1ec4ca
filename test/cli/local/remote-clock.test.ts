import { afterEach, expect, test, vi } from "vitest";
import { RemoteClock } from "../../../cli/local/remote-clock.ts";

afterEach(() => vi.useRealTimers());

test.each([
  [0, 0],
  [3_600_300, 50],
  [-90_700, 50],
])(
  "corrects a lag of %i ms to within %i ms, from Date headers with 1 s resolution",
  async (lagMs, toleranceMs) => {
    vi.useFakeTimers({ toFake: ["Date"], now: Date.parse("2027-03-01T12:00:00.400Z") });
    const clock = new RemoteClock(async () => {
      vi.advanceTimersByTime(50);
      return Math.floor((Date.now() + lagMs) / 1000) * 1000;
    });
    const remoteTime = (await clock.now()).getTime();
    expect(Math.abs(remoteTime - (Date.now() + lagMs))).toBeLessThanOrEqual(toleranceMs);
  },
);
