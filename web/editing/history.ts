export interface UndoHistory<State> {
  past: State[];
  present: State;
  future: State[];
}

export function createHistory<State>(present: State): UndoHistory<State> {
  return { past: [], present, future: [] };
}

/** Returns `history` unchanged if `present` is already its current state. */
export function pushState<State>(history: UndoHistory<State>, present: State): UndoHistory<State> {
  return present === history.present
    ? history
    : { past: [...history.past, history.present], present, future: [] };
}

export function undo<State>(history: UndoHistory<State>): UndoHistory<State> {
  const { past, present, future } = history;
  if (past.length === 0) {
    return history;
  }
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redo<State>(history: UndoHistory<State>): UndoHistory<State> {
  const { past, present, future } = history;
  if (future.length === 0) {
    return history;
  }
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}
