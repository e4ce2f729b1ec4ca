import { useLayoutEffect, useRef } from "preact/hooks";

/** Returns a ref to the latest `value`, for callbacks that outlive their render. */
export function useLatest<Value>(value: Value): { readonly current: Value } {
  const latest = useRef(value);
  latest.current = value;
  return latest;
}

export function useOnMount(action: () => void): void {
  useLayoutEffect(() => {
    action();
  }, []);
}

export function useWindowEvent<Name extends keyof WindowEventMap | "visibilitychange">(
  name: Name,
  handler: (event: Name extends keyof WindowEventMap ? WindowEventMap[Name] : Event) => void,
): void {
  const latest = useLatest(handler as (event: Event) => void);
  useLayoutEffect(() => {
    const listener = (event: Event): void => latest.current(event);
    window.addEventListener(name, listener);
    return () => window.removeEventListener(name, listener);
  }, [name]);
}

/** Runs `action` every `intervalMs` while the page is visible, and when it regains focus, visibility or the network. */
export function usePolling(action: () => void, intervalMs: number): void {
  const latest = useLatest(action);
  const runIfVisible = (): void => {
    if (!document.hidden) {
      latest.current();
    }
  };
  useWindowEvent("focus", runIfVisible);
  useWindowEvent("online", runIfVisible);
  useWindowEvent("visibilitychange", runIfVisible);
  useLayoutEffect(() => {
    const timer = setInterval(runIfVisible, intervalMs);
    return () => clearInterval(timer);
  }, [intervalMs]);
}
