// Inputs and changes that a lock or a limit rejected. They may describe the real load, so they block departure until
// they are resolved.

import type { ListName } from "./inputs.ts";
import type { Submission } from "./submission.ts";

/** One fact on which two versions of a flight differ. */
export interface FactDifference {
  /** The item's id, for a fact of an item. */
  item?: string;
  /** Zero-based, for a fact of one leg. */
  leg?: number;
  /** The path in the item, leg or flight, such as `fuel.takeOff`. */
  field: string;
  /** Each value is undefined if that version lacks the fact. */
  currentValue?: string;
  inputValue?: string;
}

export const DISCREPANCY_KINDS = ["input", "unreadable", "change"] as const;

export interface Discrepancy {
  id: string;
  kind: (typeof DISCREPANCY_KINDS)[number];
  time: string;
  submission: Submission;
  differences: FactDifference[];
  /** The reason why an input could not be parsed, or a change was rejected. */
  reason?: string;
  /** The list that could not be parsed. */
  list?: ListName;
}

const MAX_SENTENCES = 50;

/** An item that exists in only one version is reported once, not once per field. */
export function selectReportedDifferences(differences: FactDifference[]): FactDifference[] {
  const oneSidedIds = new Set(differences.filter(isPresenceDifference).map(({ item }) => item));
  return differences.filter((fact) => isPresenceDifference(fact) || !oneSidedIds.has(fact.item));
}

export function describeDiscrepancy(discrepancy: Discrepancy): { message: string; item?: string }[] {
  const { kind, reason, differences } = discrepancy;
  const prefix =
    kind === "change" ? "A last minute change was rejected." : "A newer input could not be read.";
  const reported = selectReportedDifferences(differences);
  const omittedCount = reported.length - MAX_SENTENCES;
  return [
    ...(reason ? [{ message: `${prefix} ${reason}` }] : []),
    ...reported
      .slice(0, MAX_SENTENCES)
      .map((fact) => ({ message: describeDifference(fact), item: fact.item })),
    ...(omittedCount > 0 ? [{ message: `There are ${omittedCount} more differences.` }] : []),
  ];
}

export function listDiscrepancyMessages(discrepancy: Discrepancy): string[] {
  return describeDiscrepancy(discrepancy).map(({ message }) => message);
}

/** Every item has a weight, so a weight in only one version means that the item was added or removed. */
export function isPresenceDifference({ item, field, currentValue, inputValue }: FactDifference): boolean {
  return item !== undefined && field === "weight" && (currentValue === undefined || inputValue === undefined);
}

function describeDifference(difference: FactDifference): string {
  const { item, leg: legIndex, field, currentValue, inputValue } = difference;
  if (isPresenceDifference(difference)) {
    return inputValue === undefined
      ? `${item} (${currentValue}) is in the current edition, and not in the input.`
      : `${item} (${inputValue}) is in the input, and not in the current edition.`;
  }
  const leg = legIndex !== undefined && `${item ? "on leg" : "Leg"} ${legIndex + 1}`;
  const owner = [item, leg].filter(Boolean).join(" ");
  const fieldLabel = field
    .replaceAll(".", " ")
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return `${owner || "The flight"}, ${fieldLabel}: ${currentValue ?? "none"} in the current edition, ${inputValue ?? "none"} in the input.`;
}
