import type { Item } from "../../shared/domain/flight.ts";
import { parseFlight } from "../../shared/domain/parse.ts";
import { formatPositions } from "../../web/editing/compare.ts";
import { createDraft, type Draft, findItem, getAllocations, type PinState } from "../../web/editing/draft.ts";
import { applyFileEdit } from "../../web/editing/edits.ts";
import { type ItemMove, setPinState } from "../../web/editing/moves.ts";
import { type DraftEdit, type EditProposal, proposeEdit } from "../../web/editing/proposal.ts";
import { createFlightFile, createLeg, type FlightFields } from "../support/factories.ts";

export const THREE_LEGS = [createLeg("AAA", "BBB"), createLeg("BBB", "CCC"), createLeg("CCC", "DDD")];

export function createPinnedDraft(fields: FlightFields): Draft {
  return createDraft(parseFlight(createFlightFile(fields), undefined));
}

/** Creates a draft whose items are placed but not pinned, as after a solve. */
export function createUnpinnedDraft(fields: FlightFields): Draft {
  const draft = createPinnedDraft(fields);
  return setPinState(draft, draft.flight.items, "free");
}

export function getItem(draft: Draft, id: string): Item {
  return findItem(draft, id) as Item;
}

export function getSlotIndex(draft: Draft, id: string): number {
  return draft.flight.aircraft.slots.findIndex((slot) => slot.id === id);
}

/** Defaults to the item's first slot on the leg. */
function createItemRef(draft: Draft, id: string, overrides: Partial<ItemMove>) {
  const { legIndex = 0 } = overrides;
  return {
    item: getItem(draft, id),
    from: getAllocations(draft, getItem(draft, id), legIndex)[0]?.slot,
    legIndex,
    ...overrides,
  };
}

export function createMoveEdit(
  draft: Draft,
  id: string,
  to: string,
  overrides: Partial<ItemMove> = {},
): DraftEdit {
  return { kind: "move", to: getSlotIndex(draft, to), ...createItemRef(draft, id, overrides) };
}

export function createOffloadEdit(draft: Draft, id: string, overrides: Partial<ItemMove> = {}): DraftEdit {
  return { kind: "offload", ...createItemRef(draft, id, overrides) };
}

export function createItemEdit(draft: Draft, id: string, fields: object): DraftEdit {
  const { index } = getItem(draft, id);
  const load = draft.file.load.with(index, { ...draft.file.load[index], ...fields });
  return { kind: "file", file: { ...draft.file, load }, item: getItem(draft, id) };
}

export function applyMove(draft: Draft, id: string, to: string, overrides: Partial<ItemMove> = {}): Draft {
  return proposeEdit(draft, createMoveEdit(draft, id, to, overrides)).draft;
}

export function applyOffload(draft: Draft, id: string, overrides: Partial<ItemMove> = {}): Draft {
  return proposeEdit(draft, createOffloadEdit(draft, id, overrides)).draft;
}

export function updateItem(draft: Draft, id: string, fields: object): Draft {
  return applyFileEdit(draft, createItemEdit(draft, id, fields));
}

export function updateFlight(draft: Draft, fields: object): Draft {
  return applyFileEdit(draft, { file: { ...draft.file, ...fields } });
}

export function addItem(draft: Draft, entry: object): Draft {
  return updateFlight(draft, { load: [...draft.file.load, entry] });
}

export function setItemPinState(draft: Draft, id: string, pinState: PinState): Draft {
  return setPinState(draft, [getItem(draft, id)], pinState);
}

export function getPositionsById(draft: Draft): Record<string, string> {
  return Object.fromEntries(draft.flight.items.map((item) => [item.id, formatPositions(draft, item)]));
}

export function formatChanges({ changes }: Pick<EditProposal, "changes">): string[] {
  return changes.map(({ subject, text }) => `${subject} ${text}`.replaceAll("\u202f", " "));
}
