import { useEffect, useState } from "preact/hooks";
import { type EditProposal, isSafeProposal } from "../../editing/proposal.ts";
import type { DragState } from "./use-drag-state.ts";

/** Checking time between frames. */
const TIME_SLICE_MS = 6;

/** Maps each slot to whether dropping there is safe (see `isSafeProposal`). Computed incrementally. */
export function useDropSafety(drag: DragState, slots: number[]): ReadonlyMap<number, boolean> {
  const { dragged } = drag;
  const [result, setResult] = useState({ dragged, safetyBySlot: new Map<number, boolean>() });
  useEffect(() => {
    if (!dragged) {
      return;
    }
    const safetyBySlot = new Map<number, boolean>();
    const queue = [...slots];
    const processSlice = (): void => {
      const deadline = performance.now() + TIME_SLICE_MS;
      do {
        for (const slot of queue.splice(0, 1)) {
          safetyBySlot.set(slot, isSafeProposal(dragged.draft, drag.proposeDrop(slot) as EditProposal));
        }
      } while (queue.length > 0 && performance.now() < deadline);
      setResult({ dragged, safetyBySlot });
      if (queue.length > 0) {
        timer = setTimeout(processSlice);
      }
    };
    let timer = setTimeout(processSlice);
    return () => clearTimeout(timer);
  }, [dragged]);
  return result.dragged === dragged ? result.safetyBySlot : new Map();
}
