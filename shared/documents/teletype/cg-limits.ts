import type { PrintedCgUnit } from "../model/balance.ts";
import type { LegDocumentModel } from "../model/document-model.ts";
import { formatMissingLimit, LOADSHEET_STATES, STATE_CODES } from "../model/states.ts";
import type { Paragraph } from "./message.ts";

function padCells(cells: string[]): string {
  return cells.map((cell) => ` ${cell}`.padStart(8)).join("");
}

function formatLimitTable({ balance, flight }: LegDocumentModel, cgUnits: PrintedCgUnit[]): Paragraph {
  const titles = { index: "INDEX", mac: "MAC", arm: `ARM ${flight.units.length.toUpperCase()}` };
  const header = cgUnits.map((cgUnit) => padCells(["FWD", titles[cgUnit], "AFT"]));
  const rows = LOADSHEET_STATES.map((state) => {
    const cgs = cgUnits.map((cgUnit) => balance.states[state][cgUnit]);
    const cells = cgs.map(({ forward, actual, aft }) => padCells([forward, actual, aft]));
    const row = `CG ${STATE_CODES[state]}   ${cells.join("")}`.trimEnd();
    const missingLimit = formatMissingLimit(flight.aircraft, "envelopes", state).toUpperCase();
    return cgs[0].forward === "" ? `${row} ${missingLimit}` : row;
  });
  return [`CG LIMITS${header.join("")}`, ...rows];
}

/** Prints each state's CG between its forward and aft limits. Two CG units fit on one line. */
export function formatCgLimits(model: LegDocumentModel): Paragraph {
  const { cgUnits } = model.balance;
  const chunks = [cgUnits.slice(0, 2), cgUnits.slice(2)].filter((chunk) => chunk.length > 0);
  return chunks.flatMap((chunk) => formatLimitTable(model, chunk));
}
