// Tables of the LIR: the load to unload, the load on departure, and the loading sequence.

import type { Slot } from "../../domain/aircraft.ts";
import type { GroundOrder } from "../../domain/plan.ts";
import {
  type CompartmentMaximum,
  computeCompartmentMaxima,
  computeHoldMaxima,
} from "../model/compartments.ts";
import { listDistinct } from "../model/distinct.ts";
import type { LegDocumentModel } from "../model/document-model.ts";
import { isSpecialLoad, type PrintedPlacement, sumGrossWeight } from "../model/load.ts";
import { describeOversizeLoad, listCoveredSlots } from "../model/oversize-loads.ts";
import { listCompartments, listEmptySlots } from "../model/slots.ts";
import type { RampAction } from "../model/turnaround.ts";
import { formatCount } from "../text/plain.ts";
import { createForm, createRow, emphasiseRow } from "./builders.ts";
import type { LayoutRow, TableBlock } from "./layout.ts";

/** The steps of a sequence fill this many columns, in column-major order. */
const SEQUENCE_COLUMN_COUNT = 3;

const STEP_COLUMN = { title: "Step", isNumeric: true, grow: 0 };
const POSITION_COLUMN = { title: "Pos", grow: 0 };
const ACTION_COLUMN = { title: "Action", grow: 0 };
const REPORT_COLUMN = { title: "Report: as loaded", grow: 5, minWidth: 12 };
const PLACEMENT_COLUMNS = [
  ...["ULD or item", "Type", "Dest", "Cat"].map((title) => ({ title, grow: 0 })),
  { title: "Weight", isNumeric: true, grow: 0 },
  "Codes",
];

function formatPlacementCells({ item, destination, weight, codes }: PrintedPlacement): string[] {
  return [item.id, item.type, destination, item.category, `${weight}`, codes.join(" ")];
}

/** Returns a row for the details that have no column, if there are any. */
function buildDetailRows({ flight }: LegDocumentModel, placement: PrintedPlacement): LayoutRow[] {
  const { item, pieces, bags } = placement;
  const details = [
    item.pieces > 1 && (pieces < item.pieces ? `${pieces} of ${item.pieces} pcs` : `${pieces} pcs`),
    item.pieces === 1 && bags && formatCount(bags, "bag"),
    item.ballast && "BALLAST",
    ...describeOversizeLoad(flight, placement),
    item.description,
  ].filter(Boolean);
  return details.length > 0 ? [{ ...createRow(`» ${details.join(" · ")}`), keepWithPrevious: true }] : [];
}

/** RELOAD marks an item that is unloaded only for access, and returns to the same position. */
function formatRehandling(action: RampAction, direction: "to" | "from"): string | undefined {
  const { placement, otherPositions } = action;
  if (otherPositions.length === 0) {
    return undefined;
  }
  const isSamePosition = otherPositions.length === 1 && otherPositions[0] === placement.slot.id;
  return isSamePosition ? "RELOAD" : `MOVE ${direction} ${otherPositions.join(" ")}`;
}

export function buildUnloadTable(model: LegDocumentModel, unloaded: RampAction[]): TableBlock {
  const rows = unloaded.flatMap((rampAction) => {
    const { placement, step } = rampAction;
    const action = formatRehandling(rampAction, "to");
    const row = createRow(step, placement.slot.id, action ?? "OFF", ...formatPlacementCells(placement), "");
    return [emphasiseRow(row, action !== undefined && "strong"), ...buildDetailRows(model, placement)];
  });
  const columns = [STEP_COLUMN, POSITION_COLUMN, ACTION_COLUMN, ...PLACEMENT_COLUMNS, "Done"];
  const form = createForm(`Unload at ${model.leg.from}, in this order`, columns, rows);
  const introduction = "What is marked MOVE or RELOAD flies on: keep it at the aircraft.";
  return unloaded.some(({ otherPositions }) => otherPositions.length > 0) ? { ...form, introduction } : form;
}

function buildLoadRows(model: LegDocumentModel, rampAction: RampAction): LayoutRow[] {
  const { placement, step, isUntouched } = rampAction;
  const action = formatRehandling(rampAction, "from") ?? (isUntouched ? "STAYS" : "ON");
  const row = createRow(placement.slot.id, action, step, ...formatPlacementCells(placement), "");
  const mainRow = emphasiseRow({ ...row, minLines: 1.25 }, isSpecialLoad(placement) && "strong");
  return [mainRow, ...buildDetailRows(model, placement)];
}

function sumCompartmentLoad({ placements }: LegDocumentModel, compartments: string[]): number {
  return sumGrossWeight(placements.filter(({ slot }) => compartments.includes(slot.compartment)));
}

function buildCompartmentRow(model: LegDocumentModel, name: string, maxima: CompartmentMaximum[]): LayoutRow {
  const limits = maxima.map(({ weight, sharedWith }) => {
    const sharing = sharedWith.length > 0 ? ` together with ${sharedWith.join(", ")}` : "";
    const isExceeded = sumCompartmentLoad(model, [name, ...sharedWith]) > weight;
    return `, maximum ${weight}${sharing}${isExceeded ? " (the load is within it before rounding)" : ""}`;
  });
  const load = sumCompartmentLoad(model, [name]);
  return emphasiseRow(createRow(`Compartment ${name}: load ${load}${limits.join("")}`), "band");
}

/** In a compartment with several slots, each hold's maximum is listed too, in case pieces are moved between holds. */
function buildHoldRows(model: LegDocumentModel, slots: Slot[]): LayoutRow[] {
  const fixedSlots = slots.filter(({ oversizeLoad }) => !oversizeLoad);
  const holds = fixedSlots.length > 1 ? fixedSlots.filter(({ kind }) => kind === "hold") : [];
  const loads = computeHoldMaxima(model, holds).map((maximum, index) => {
    const { id } = holds[index];
    return `${id}: ${sumGrossWeight(model.placements.filter(({ slot }) => slot.id === id))} of ${maximum}`;
  });
  return holds.length > 0 ? [createRow(`Load and maximum of each hold: ${loads.join(" · ")}`)] : [];
}

function buildEmptySlotRows(slots: Slot[]): LayoutRow[] {
  const ids = listDistinct(slots.map(({ id }) => id));
  return ids.length > 0 ? [createRow(`Leave empty: ${ids.join(" ")}`)] : [];
}

export function buildLoadTable(model: LegDocumentModel, aboard: RampAction[]): TableBlock {
  const compartments = listCompartments(model.flight.aircraft);
  const coveredSlots = model.placements.flatMap(({ slot }) => listCoveredSlots(model.flight.aircraft, slot));
  const emptySlots = [...listEmptySlots(model.flight.aircraft, model.placements), ...coveredSlots];
  const maxima = computeCompartmentMaxima(model, compartments);
  const rows = compartments.flatMap(([name, slots], index) => [
    buildCompartmentRow(model, name, maxima[index]),
    ...buildHoldRows(model, slots),
    ...aboard
      .filter(({ placement }) => placement.slot.compartment === name)
      .flatMap((rampAction) => buildLoadRows(model, rampAction)),
    ...buildEmptySlotRows(slots.filter((slot) => emptySlots.includes(slot))),
  ]);
  const total = sumGrossWeight(model.placements);
  const crewBags = total > model.deadload ? `, with crew bags of ${total - model.deadload}` : "";
  rows.push(emphasiseRow(createRow(`Total load ${total}${crewBags}`), "total"));
  const columns = [POSITION_COLUMN, ACTION_COLUMN, STEP_COLUMN, ...PLACEMENT_COLUMNS, REPORT_COLUMN];
  return createForm(`Load on leaving ${model.leg.from}, and report`, columns, rows);
}

export function buildSequenceTable(title: string, { steps }: GroundOrder): TableBlock {
  const rowCount = Math.ceil(steps.length / SEQUENCE_COLUMN_COUNT);
  const columnOffsets = Array.from({ length: SEQUENCE_COLUMN_COUNT }, (_, column) => column * rowCount);
  const formatStepCells = (index: number): string[] =>
    index < steps.length ? [`${index + 1}.`, steps[index].position, steps[index].id] : ["", "", ""];
  const columns = columnOffsets.flatMap(() => [STEP_COLUMN, POSITION_COLUMN, "ULD or item"]);
  const rows = Array.from({ length: rowCount }, (_, rowIndex) =>
    createRow(...columnOffsets.flatMap((offset) => formatStepCells(offset + rowIndex))),
  );
  return { ...createForm(title, columns, rows), keepTogether: true };
}
