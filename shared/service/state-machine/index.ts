// A flight's lifecycle as a pure state machine: a flight record and a command give the next record and a result.
// Nothing in this directory reads the clock or the bucket. A transition's effects (edition files, `latest.json`,
// events) are written to the record's transactional `outbox`, and `../run.ts` executes them.

import type { CommandDecision, FlightCommand, MachineState } from "./commands.ts";
import { decideInput } from "./inputs.ts";
import { decideReconciliation } from "./planning.ts";
import { decideStep } from "./steps.ts";

export function decideCommand(state: MachineState, command: FlightCommand): CommandDecision {
  if (command.kind === "input") {
    return decideInput(state, command);
  }
  const { record } = state;
  if (!record) {
    return {};
  }
  const stored = { ...state, record };
  return command.kind === "review" ? decideReconciliation(stored, command) : decideStep(stored, command);
}
