import { setTimeout as sleep } from "node:timers/promises";

const INITIAL_DELAY_MS = 4;
const MAX_DELAY_MS = 400;

/**
 * Repeats `operation` until it returns a value other than undefined, with exponential backoff and full jitter. Throws
 * after `maxAttempts`; the queue or the caller then retries later.
 */
export async function retryWithBackoff<Result>(
  description: string,
  operation: () => Promise<Result | undefined>,
  maxAttempts = 100,
  describeFailure?: () => string,
): Promise<Result> {
  for (let attempt = 0; attempt < maxAttempts; attempt++) {
    const result = await operation();
    if (result !== undefined) {
      return result;
    }
    await sleep(Math.random() * Math.min(MAX_DELAY_MS, INITIAL_DELAY_MS * 2 ** attempt));
  }
  const message = `Could not ${description} in ${maxAttempts} attempts.`;
  throw new Error(describeFailure ? `${message} ${describeFailure()}` : message);
}
