// Layout builders shared by the loadsheet, the LIR and the NOTOC.

import { drawDeckPlan } from "../drawings/deck-plan.ts";
import { truncateText } from "../drawings/shapes.ts";
import type { LegDocumentModel } from "../model/document-model.ts";
import {
  formatAircraftRevision,
  formatEdition,
  formatIataDate,
  formatIssueDateTime,
  INLINE_AIRCRAFT_NOTICE,
} from "../model/heading.ts";
import type { DocumentNote } from "../model/notes.ts";
import { createNote } from "../model/notes.ts";
import { transliterate } from "../text/transliterate.ts";
import type {
  DocumentLayout,
  FigureBlock,
  LayoutBlock,
  LayoutColumn,
  LayoutRow,
  LayoutSection,
  TableBlock,
} from "./layout.ts";

/** In points. The deck plan and the table above it fit on one landscape page at this height. */
const DECK_PLAN_HEIGHT = 420;
/** If less height remains, the deck plan moves to a separate page. */
const MIN_DECK_PLAN_HEIGHT = 300;
const DECK_PLAN_FONT_SIZE = 8.5;
const TEXT_SIZE = 8;
const MAX_REGISTRATION_LENGTH = 12;

/** Tables without rows are omitted. */
export function createLayout(
  title: string,
  model: LegDocumentModel,
  sections: LayoutSection[],
): DocumentLayout {
  const { flight, leg, issue } = model;
  // The flight table prints the registration unabridged.
  const registration = transliterate(flight.registration ?? "").replace(/[^\w -]/g, "");
  const identity = [
    `${flight.flight} ${formatIataDate(flight.date)} ${leg.from}-${leg.to}`,
    truncateText(registration, MAX_REGISTRATION_LENGTH),
    `Edition ${formatEdition(model)}`,
  ];
  const hasContent = (block: LayoutBlock): boolean => block.kind !== "table" || block.rows.length > 0;
  return {
    title,
    identity: identity.filter(Boolean).join(" · "),
    footer: `All weights in ${flight.units.weight} · Issued ${formatIssueDateTime(model)} · Trimline`,
    time: issue.time,
    size: flight.aircraft.documents?.paper ?? "A4",
    textSize: TEXT_SIZE,
    sections: sections.map((section) => ({ ...section, blocks: section.blocks.filter(hasContent) })),
  };
}

/** A string is shorthand for a column with only a title. */
export type ColumnSpec = string | LayoutColumn;

export function createTable(title: string | undefined, columns: ColumnSpec[], rows: LayoutRow[]): TableBlock {
  const toColumn = (spec: ColumnSpec): LayoutColumn => (typeof spec === "string" ? { title: spec } : spec);
  return { kind: "table", title, columns: columns.map(toColumn), rows };
}

export function createForm(title: string | undefined, columns: ColumnSpec[], rows: LayoutRow[]): TableBlock {
  return { ...createTable(title, columns, rows), isForm: true };
}

export function createNumericColumn(title: string): LayoutColumn {
  return { title, isNumeric: true };
}

export function createRow(...cells: (string | number | undefined)[]): LayoutRow {
  return { cells: cells.map((cell) => `${cell ?? ""}`) };
}

export function emphasiseRow(row: LayoutRow, emphasis: LayoutRow["emphasis"] | false): LayoutRow {
  return emphasis ? { ...row, emphasis } : row;
}

export function buildFlightTable(model: LegDocumentModel): TableBlock {
  const { flight, leg } = model;
  const fields = {
    Flight: flight.flight,
    Date: formatIataDate(flight.date),
    ...(leg.departure && { Departure: leg.departure.replace(/^.*T(\d\d:\d\d)[\d:.]*/, "$1 ") }),
    From: leg.from,
    To: leg.to,
    Registration: flight.registration,
    Version: flight.configuration,
    Crew: model.crew,
    "Aircraft data": formatAircraftRevision(model),
  };
  const rows = [emphasiseRow(createRow(...Object.values(fields)), "strong")];
  if (model.issue.ownAircraft) {
    rows.push(emphasiseRow(createRow(`AIRCRAFT DATA ${INLINE_AIRCRAFT_NOTICE}`), "total"));
  }
  return createForm(undefined, Object.keys(fields), rows);
}

export function listRemarkNotes({ remarks }: LegDocumentModel): DocumentNote[] {
  return remarks.map((remark) => createNote(`SI ${remark}`));
}

export function buildNotesTable(title: string, notes: DocumentNote[]): TableBlock {
  const rows = notes.map(({ text, isCaution }) => emphasiseRow(createRow(text), isCaution && "strong"));
  return createTable(title, [""], rows);
}

/** `signers` maps each role to a name, which is blank if unknown. */
export function buildSignatureTable(
  statement: string,
  signers: Record<string, string | undefined>,
): TableBlock {
  const columns = [
    { title: "Role", grow: 0 },
    { title: "Name", grow: 3, minWidth: 24 },
    { title: "Signature", grow: 4, minWidth: 24 },
    { title: "Time", minWidth: 8 },
  ];
  const rows = Object.entries(signers).map((signer) => ({ ...createRow(...signer, "", ""), minLines: 2 }));
  return { ...createForm("Signatures", columns, rows), introduction: statement };
}

/** `reservedHeight` is the height, in points, of additional content above the figure on its page. */
export function buildDeckPlanFigure(
  { flight, plan, legIndex, leg }: LegDocumentModel,
  fontSize = DECK_PLAN_FONT_SIZE,
  reservedHeight = 0,
): FigureBlock {
  const remainingHeight = DECK_PLAN_HEIGHT - reservedHeight;
  const maxHeight = remainingHeight < MIN_DECK_PLAN_HEIGHT ? DECK_PLAN_HEIGHT : remainingHeight;
  return {
    kind: "figure",
    title: `Deck plan, leaving ${leg.from}`,
    draw: (width, transformText) =>
      drawDeckPlan(flight, plan, legIndex, { width, maxHeight, fontSize }, transformText),
  };
}
