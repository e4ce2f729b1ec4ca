// Lines shared by several messages.

import type { PrintedCgUnit } from "../model/balance.ts";
import type { LegDocumentModel } from "../model/document-model.ts";
import { formatAircraftRevision, INLINE_AIRCRAFT_NOTICE, listDataSelections } from "../model/heading.ts";
import type { LegModel, PrintedHeadCount, Subtotal } from "../model/leg.ts";
import { isSpecialLoad } from "../model/load.ts";
import { STATE_CODES } from "../model/states.ts";
import { toField } from "./characters.ts";
import { type Paragraph, wrapWithPrefix } from "./message.ts";

/** Short enough for a key and its weight to fit on any line. */
const MAX_KEY_LENGTH = 20;

export function formatUnitLine({ flight }: LegDocumentModel): string {
  return `ALL WEIGHTS IN ${flight.units.weight.toUpperCase()}`;
}

export function formatPassengerCounts({ counts }: PrintedHeadCount): string {
  return counts.map(({ count }) => count).join("/");
}

export function formatStabiliserLines(
  { balance }: LegModel,
  label = "STAB TO ",
  columns?: number,
): Paragraph {
  return balance.stabiliserTrims.flatMap((trim) => wrapWithPrefix(trim, label, "   + ", columns));
}

export function formatAircraftData(model: LegDocumentModel): Paragraph {
  return [
    ...wrapWithPrefix(formatAircraftRevision(model), "A/C DATA "),
    ...(model.issue.ownAircraft ? [`A/C DATA ${INLINE_AIRCRAFT_NOTICE}`] : []),
    ...listDataSelections(model).flatMap(([label, value]) =>
      wrapWithPrefix(value, `${label.toUpperCase()} `),
    ),
  ];
}

/** Placeholder for a missing field of the flight line, which preserves the field positions. */
export const NIL = "NIL";

/** COR marks the message of a later edition as a replacement for the previous message. */
export function formatMessageType({ issue }: LegDocumentModel, name: string): string[] {
  return issue.edition > 1 ? ["COR", name] : [name];
}

export function formatNotocLine({ placements }: LegDocumentModel): string {
  return `NOTOC: ${placements.some(isSpecialLoad) ? "YES" : "NO"}`;
}

export function formatInlineAircraftNotice({ issue }: LegDocumentModel): Paragraph {
  return issue.ownAircraft ? [`SI A/C DATA ${INLINE_AIRCRAFT_NOTICE}`] : [];
}

export function formatNotes({ notes }: LegDocumentModel): Paragraph[] {
  return notes.map(({ text }) => wrapWithPrefix(text, "NOTE ", "   + "));
}

/** Joins the remarks into one paragraph, so that a line break in a remark cannot start a message line. */
export function formatRemarks({ remarks }: LegDocumentModel): Paragraph {
  return wrapWithPrefix(remarks.join(" "), "SI RMK ");
}

export interface CompartmentKeys {
  /** For example "1/3100". */
  formatSubtotal(subtotal: Subtotal): string;
  /** SI lines that give the full name for each generated key. */
  explanations: Paragraph[];
}

/** Compartment names are free text. A name that is too long or ambiguous as a field gets a numbered key. */
export function buildCompartmentKeys({ compartments }: LegModel): CompartmentKeys {
  const names = compartments.map(({ name }) => name);
  const fields = names.map(toField);
  const keys = new Map<string, string>();
  const explanations: Paragraph[] = [];
  for (const [index, name] of names.entries()) {
    const key = fields[index];
    const isUnique = fields.indexOf(key) === fields.lastIndexOf(key) && !key.startsWith("CPT-");
    const isUsable = isUnique && key.length <= MAX_KEY_LENGTH && /^(?!PA[XD]$)[A-Z0-9]/.test(key);
    keys.set(name, isUsable ? key : `CPT-${index + 1}`);
    explanations.push(isUsable ? [] : wrapWithPrefix(name, `SI ${keys.get(name)} IS `));
  }
  return { formatSubtotal: ({ name, weight }) => `${keys.get(name)}/${weight}`, explanations };
}

const CG_LABELS: Record<PrintedCgUnit, { dryOperating: string; prefix: string }> = {
  index: { dryOperating: "DOI", prefix: "LI" },
  mac: { dryOperating: "MACDOW", prefix: "MAC" },
  arm: { dryOperating: "ARMDOW", prefix: "ARM" },
};

/** Lists the dry operating CG and each state's CG in each unit, with their loadsheet labels. */
export function listBalanceFields({ balance }: LegModel): [name: string, value: string][] {
  const [primaryUnit] = balance.cgUnits;
  return [
    [CG_LABELS[primaryUnit].dryOperating, balance.dryOperating[primaryUnit]],
    ...balance.cgUnits.flatMap((cgUnit) =>
      (["zeroFuel", "takeOff", "landing"] as const).map((state): [string, string] => [
        CG_LABELS[cgUnit].prefix + STATE_CODES[state],
        balance.states[state][cgUnit].actual,
      ]),
    ),
  ];
}
