// Merges a newly parsed input with the stored flight, and validates it against the departed legs.

import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { formatDiagnostics, mergeDiagnostics } from "../../domain/diagnostics/format.ts";
import { InputError } from "../../domain/errors.ts";
import type { FlightRecord } from "../../store/flight-record.ts";
import type { ParsedInput, SubmittedInput } from "../../store/inputs.ts";
import type { InputParseResult, InputParseSuccess, MachineState, StoredMachineState } from "./commands.ts";
import { listDepartedLegs, validateDepartedLegs } from "./departed.ts";
import { listEditionFacts, listFacts } from "./differences.ts";
import { isSameLoad, listFinalFlags, reuseGeneratedIds, setFinalLegs } from "./flight-files.ts";
import { findControllerPins, mergeControllerPins } from "./pins.ts";

/** Carries over the controller's pins, the generated ids and the departed legs' final flags from the stored flight. */
export function mergeWithStored(
  { record, previous }: MachineState,
  input: SubmittedInput,
  parseResult: InputParseSuccess,
  senderName?: string,
): InputParseSuccess {
  const current = record?.currentInput;
  const { parsedInput, diagnostics } = input.placements
    ? { parsedInput: attachControllerPins(parseResult.parsedInput, current), diagnostics: [] }
    : mergeControllerPins(
        reuseGeneratedIds(parseResult.parsedInput, current?.flight),
        current,
        parseResult.aircraftFile,
      );
  let { flight } = parsedInput;
  const departedCount = record?.departed.length ?? 0;
  if (departedCount > 0) {
    flight = setFinalLegs(flight, listFinalFlags(flight).fill(true, 0, departedCount));
  }
  if (senderName && !flight.preparedBy) {
    // Keep the previous name on a repeat, so that the same flight from another sender is still `unchanged`.
    const repeat = { ...flight, preparedBy: previous?.flight.preparedBy };
    const isRepeat = previous && repeat.preparedBy && isSameLoad(repeat, previous.flight);
    flight = isRepeat ? repeat : { ...flight, preparedBy: senderName };
  }
  const dropped = input.list || input.placements ? [] : listDroppedListWarnings(flight.load, record);
  const warnings = formatDiagnostics([...diagnostics, ...dropped]);
  const notes = {
    ...parseResult.notes,
    diagnostics: mergeDiagnostics(parseResult.notes?.diagnostics ?? [], warnings),
  };
  return { ...parseResult, parsedInput: { ...parsedInput, flight }, notes };
}

/** The web page sends a flight as JSON, which does not record which list supplied which item. */
function attachControllerPins(input: ParsedInput, current: ParsedInput | undefined): ParsedInput {
  return { ...input, pins: findControllerPins(input.flight, current), listItemIds: current?.listItemIds };
}

function listDroppedListWarnings(load: { id: string }[], record: FlightRecord | undefined): Diagnostic[] {
  const ids = new Set(load.map(({ id }) => id));
  return Object.entries(record?.currentInput?.listItemIds ?? {}).flatMap(([name, items = []]) => {
    const itemIds = items.filter((id) => !ids.has(id));
    const [kind, station] = name.split(" ");
    const listKind = kind === "list" ? kind : kind.toUpperCase();
    // A list sent together with its flight has no submission of its own, and is replaced with that flight.
    return itemIds.length > 0 && record && name in record.submissions
      ? createDiagnostic("list.itemsDropped", { itemCount: itemIds.length, listKind, station }, { itemIds })
      : [];
  });
}

export function validateAgainstDeparted(
  state: MachineState,
  input: SubmittedInput,
  parseResult: InputParseResult,
): Diagnostic[] {
  const departed = listDepartedLegs(state);
  if (departed.length === 0 || !state.previous || "error" in parseResult) {
    return [];
  }
  const inputFacts = listFacts(parseResult.parsedInput.flight, parseResult.aircraftFile);
  return validateDepartedLegs(departed, listEditionFacts(state.previous), inputFacts, input.placements);
}

/** The latest input may become parseable only with new aircraft data. It is then merged like a new input. */
export function mergeDeferredInput(state: StoredMachineState, result: InputParseResult): InputParseResult {
  const { input, submission } = state.record.lastProcessed;
  if (!input || "error" in result) {
    return result;
  }
  const merged = mergeWithStored(state, input, result, submission.by?.name);
  const errors = validateAgainstDeparted(state, input, merged);
  return errors.length > 0 ? { aircraft: result.aircraft, error: new InputError(errors) } : merged;
}
