// Handles load outside a message's load section. Free text may repeat a load line, or add an omitted one.

import { isError } from "../../domain/diagnostics/diagnostic.ts";
import { CREW_BAGS } from "../../domain/flight.ts";
import { sum } from "../../domain/sum.ts";
import type { LoadLine, LoadShare } from "./load-line.ts";
import type { LoadMessage } from "./message.ts";
import { addDiagnostic } from "./message.ts";

const WEIGHT_IN_TEXT =
  /\b(\d{2,5}) ?(?:KG|KILO|LB|K\b)|\b(?:BULK|BLK|LOOSE|MAIL|BAGS?)[ :/]{1,3}(?:[A-Z]{3}[ /])?(\d{2,5})\b/;

function sumShareWeights(shares: LoadShare[]): number {
  return sum(shares.map(({ weight = 0 }) => weight));
}

/** A total may exclude crew bags. */
function matchesTotal(load: LoadLine[], total: number): boolean {
  const shares = load.flatMap((line) => line.shares);
  const trafficShares = shares.filter(({ category }) => category !== CREW_BAGS);
  return [shares, trafficShares].map(sumShareWeights).includes(total);
}

/** A stray line is loaded only if the message's total includes it. */
function resolveStrayLines(message: LoadMessage): void {
  const { load, strayLoad, total } = message;
  const validLines = strayLoad.filter(({ error }) => !error);
  const isInTotal =
    total && !matchesTotal(load, total.weight) && matchesTotal([...load, ...validLines], total.weight);
  const loadKeys = new Set(load.map(({ id, shares }) => JSON.stringify([id, shares])));
  for (const stray of strayLoad) {
    const { line, section, id, shares, error } = stray;
    if (isInTotal && !error) {
      load.push(stray);
      addDiagnostic(message, line, "message.strayLoadRead", { section });
    } else if (total) {
      addDiagnostic(message, line, "message.strayLoadNotRead", { section });
    } else {
      const isRepeated = loadKeys.has(JSON.stringify([id, shares]));
      const code = isRepeated ? "message.repeatedLoadNotRead" : "message.strayLoad";
      addDiagnostic(message, line, code, { section });
    }
  }
}

function reportWeightsInRemarks(message: LoadMessage): void {
  const { load, strayLoad, remarks } = message;
  const bulk = load.filter(({ id }) => !id).flatMap(({ shares }) => shares);
  const allShares = load.flatMap(({ shares }) => shares);
  const groups = [...allShares.map((share) => [share]), ...load.map(({ shares }) => shares), bulk, allShares];
  const knownWeights = new Set(groups.map(sumShareWeights));
  const reportedLines = new Set(strayLoad.map(({ line }) => line));
  for (const { number, text } of remarks) {
    const [, weightWithUnit, weight = weightWithUnit] = WEIGHT_IN_TEXT.exec(text) ?? [];
    const isOtherRemark = /\bICE\b|^(?:NOTE|PART) |^BULK \w+\/[\w-]+\/\d/.test(text);
    if (weight && !knownWeights.has(Number(weight)) && !reportedLines.has(number) && !isOtherRemark) {
      addDiagnostic(message, number, "message.weightInRemark", { text });
    }
  }
}

/** Adds the stray lines that the total includes to the load, and verifies the load against the total. */
export function reconcileLoad(message: LoadMessage): void {
  resolveStrayLines(message);
  const { load, total, diagnostics } = message;
  const hasErrors = diagnostics.some(isError) || load.some(({ error }) => error);
  if (!total) {
    reportWeightsInRemarks(message);
  } else if (!hasErrors && !matchesTotal(load, total.weight)) {
    const sum = sumShareWeights(load.flatMap(({ shares }) => shares));
    addDiagnostic(message, total.line, "message.totalMismatch", { total: total.weight, sum });
  }
}
