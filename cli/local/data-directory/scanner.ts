import { setTimeout as sleep } from "node:timers/promises";
import { DEBOUNCE_MS, type InputWatcher } from "./input-watcher.ts";

const MIN_INTERVAL_MS = 250;
/** Content that is overwritten within this interval may be missed. */
const MAX_INTERVAL_MS = 1000;
/** Fraction of time spent scanning. A large or slow directory is scanned less often. */
const MAX_DUTY_CYCLE = 0.05;

export interface InputScanner {
  /** Resolves when recently saved files have been ingested. */
  waitUntilIdle(): Promise<void>;
  stop(): void;
}

export function startScanner(watcher: InputWatcher, log: (line: string) => void): InputScanner {
  let timer: NodeJS.Timeout | undefined;
  let lastErrorMessage: string | undefined;
  let isStopped = false;

  function scan(): void {
    const startTime = performance.now();
    try {
      watcher.scan(Date.now());
      lastErrorMessage = undefined;
    } catch (error) {
      const message = `Cannot scan for new files: ${(error as Error).message}`;
      if (message !== lastErrorMessage) {
        log(message);
      }
      lastErrorMessage = message;
    }
    const intervalMs = watcher.hasPendingChanges ? 0 : (performance.now() - startTime) / MAX_DUTY_CYCLE;
    clearTimeout(timer);
    timer = setTimeout(scan, Math.min(Math.max(intervalMs, MIN_INTERVAL_MS), MAX_INTERVAL_MS));
  }

  scan();
  return {
    async waitUntilIdle(): Promise<void> {
      // The deadline keeps a continuously growing file from blocking the caller.
      const deadline = Date.now() + 2 * DEBOUNCE_MS;
      scan();
      while (watcher.hasPendingChanges && !isStopped && Date.now() < deadline) {
        await sleep(MIN_INTERVAL_MS);
      }
    },
    stop(): void {
      isStopped = true;
      clearTimeout(timer);
    },
  };
}
