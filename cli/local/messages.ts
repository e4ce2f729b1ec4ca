// Formats the handlers' receipts and log lines for a terminal.

import { formatProblem } from "../../shared/domain/errors.ts";
import type { Plan } from "../../shared/domain/plan.ts";
import { formatReadSummary } from "../../shared/input/summary.ts";
import { formatFlightName, PREFIXES } from "../../shared/store/keys.ts";
import type { AircraftResult, InputResult, Receipt } from "../../shared/store/receipts.ts";
import { indentLines } from "../report/layout.ts";

export type AnyReceipt = Receipt<InputResult | AircraftResult>;

/** Returns undefined unless `key` is under `outbox/`. */
export function parseReceiptObject(key: string, body: Buffer): AnyReceipt | undefined {
  return key.startsWith(PREFIXES.outbox) ? JSON.parse(body.toString()) : undefined;
}

/** Returns one line for the outcome, then indented lines for the changes, the read summary and the warnings. */
export function describeReceipt(receipt: AnyReceipt): string[] {
  const [outcome, ...details] = describeOutcome(receipt);
  // JSON and YAML name their fields, so there is no column interpretation to confirm.
  const summary = "read" in receipt ? receipt.read : undefined;
  const readLines = summary && !["json", "yaml"].includes(summary.format) ? formatReadSummary(summary) : [];
  const warnings = (receipt.warnings ?? []).map((warning) => `Warning: ${warning}`);
  return [`${receipt.input}: ${outcome}`, ...indentLines([...details, ...readLines, ...warnings])];
}

/** The first line is the outcome, and the others are details. */
function describeOutcome(receipt: AnyReceipt): string[] {
  switch (receipt.outcome) {
    case "planned":
    case "unchanged":
      return [
        `${receipt.outcome}, ${formatFlightName(receipt.flight)} edition ${receipt.edition}`,
        ...(receipt.changes ? describeChanges(receipt.changes) : []),
      ];
    case "superseded":
      return [`superseded. ${receipt.reason}`, ...(receipt.unapplied ?? [])];
    case "unsafe":
      return [`unsafe. ${receipt.reason}`];
    case "refused":
      return ["refused", ...receipt.errors.map((problem) => formatProblem(problem))];
    case "accepted":
      return ["accepted"];
  }
}

function describeChanges({ removed, moved, added, reweighed }: NonNullable<Plan["changes"]>): string[] {
  const changes = {
    Off: removed,
    Moved: moved.map(({ id, leg, from, to }) => `${id} from ${from} to ${to} on leg ${leg}`),
    On: added,
    Reweighed: reweighed.map(({ id, from, to }) => `${id} from ${from} to ${to}`),
  };
  return Object.entries(changes).flatMap(([kind, items]) =>
    items.length > 0 ? `${kind}: ${items.join(", ")}` : [],
  );
}

/** Reduces a handler's JSON log entry to the service, message and error. Other lines are returned unchanged. */
export function describeLogLine(line: string): string {
  try {
    const { service, message, error } = JSON.parse(line);
    return error?.message ? `${service}: ${message}: ${error.message}` : line;
  } catch {
    return line;
  }
}
