import { useEffect, useState } from "preact/hooks";

export interface RequestResult<Value> {
  value?: Value;
  error?: unknown;
}

/**
 * Calls `fetchValue` whenever `key` changes, and returns only the result for the current `key`. A new `refreshToken`
 * refetches, keeping the previous result until the new one arrives.
 */
export function useRequest<Value>(
  key: string,
  fetchValue: (signal: AbortSignal) => Promise<Value>,
  refreshToken = 0,
): RequestResult<Value> {
  const [result, setResult] = useState<RequestResult<Value> & { key?: string }>({});
  useEffect(() => {
    const controller = new AbortController();
    const storeResult = (update: RequestResult<Value>): void => {
      if (!controller.signal.aborted) {
        setResult({ ...update, key });
      }
    };
    fetchValue(controller.signal).then(
      (value) => storeResult({ value }),
      (error) => storeResult({ error }),
    );
    return () => controller.abort();
  }, [key, refreshToken]);
  return result.key === key ? result : {};
}
