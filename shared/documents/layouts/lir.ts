// The loading instruction and report (LIR).

import type { GroundOrder } from "../../domain/plan.ts";
import { listRampChanges } from "../model/changes.ts";
import { listLoadWarnings } from "../model/diagnostics.ts";
import { listDistinct } from "../model/distinct.ts";
import type { LegDocumentModel } from "../model/document-model.ts";
import { isSpecialLoad } from "../model/load.ts";
import { createCaution, createNote, type DocumentNote, listLeftBehindOnLeg } from "../model/notes.ts";
import { buildTurnaround, getPrecedingUnloading } from "../model/turnaround.ts";
import { formatCount } from "../text/plain.ts";
import {
  buildDeckPlanFigure,
  buildFlightTable,
  buildNotesTable,
  buildSignatureTable,
  createLayout,
  createRow,
  createTable,
  emphasiseRow,
  listRemarkNotes,
} from "./builders.ts";
import type { DocumentLayout, TableBlock } from "./layout.ts";
import { buildLoadTable, buildSequenceTable, buildUnloadTable } from "./ramp-tables.ts";

/** In points. Large enough to read on a clipboard at arm's length. */
const TEXT_SIZE = 11;
const LINE_HEIGHT = 1.5 * TEXT_SIZE;

const STATEMENT =
  "The aircraft is loaded as instructed, but for the deviations reported above. " +
  "Every ULD is locked in place and all bulk load is secured.";

/** Only the last leg lists its own unloading. That of any other leg is in the next leg's LIR. */
function getFinalUnloading({ flight, legIndex, planLeg }: LegDocumentModel): GroundOrder {
  return legIndex === flight.legs.length - 1 ? planLeg.unloading : { steps: [] };
}

function buildStabilityNote(model: LegDocumentModel): DocumentNote {
  const { flight, planLeg, leg } = model;
  if (flight.aircraft.tippingLimit === undefined) {
    return createCaution("Ground stability was not checked: the aircraft gives no tipping limit.");
  }
  const operations = [
    getPrecedingUnloading(model).tailStand && `unload at ${leg.from}`,
    planLeg.loading.tailStand && `load at ${leg.from}`,
    getFinalUnloading(model).tailStand && `unload at ${leg.to}`,
  ].filter(Boolean);
  return operations.length > 0
    ? createCaution(`FIT A TAIL STAND to ${operations.join(", and to ")}. Keep to the numbered steps.`)
    : createNote("Keep to the numbered steps: their order keeps the aircraft off its tail.");
}

function listInstructions(model: LegDocumentModel): DocumentNote[] {
  const { flight, placements } = model;
  const outOfService = listDistinct(flight.outOfService.map((index) => flight.aircraft.slots[index].id));
  const cautions = [
    ...(outOfService.length > 0 ? [`Out of service, leave empty: ${outOfService.join(" ")}.`] : []),
    ...(placements.some(isSpecialLoad) ? ["Special load goes only where shown: see the NOTOC."] : []),
  ];
  return [
    buildStabilityNote(model),
    ...cautions.map(createCaution),
    ...listLoadWarnings(model).map(createNote),
    ...listRemarkNotes(model),
  ];
}

/** Omits the plan's reasons, since they name items that are loaded. */
function buildLeftBehindTable({ flight, plan, legIndex }: LegDocumentModel): TableBlock {
  const ids = listLeftBehindOnLeg(flight, plan, legIndex).map(({ id, pieces }) =>
    pieces === undefined ? id : `${formatCount(pieces, "piece")} of ${id} (the rest fly)`,
  );
  return buildNotesTable("Do not load", ids.length > 0 ? [createNote(ids.join(", "))] : []);
}

/** Lists the corrections needed if the ramp has already loaded according to the previous edition. */
function buildChangesTable(model: LegDocumentModel): TableBlock {
  const changes = listRampChanges(model);
  const rows = changes?.map(({ action, id, detail }) =>
    emphasiseRow(createRow(action, id, detail), "strong"),
  );
  if (rows?.length === 0) {
    rows.push(createRow("Nothing in the load or its positions."));
  }
  const columns = [{ title: "", grow: 0 }, { title: "", grow: 0 }, ""];
  return createTable("Changed since the last edition", columns, rows ?? []);
}

export function buildLirLayout(model: LegDocumentModel): DocumentLayout {
  const { leg, planLeg, flight } = model;
  const { unloaded, aboard } = buildTurnaround(model);
  const changes = buildChangesTable(model);
  // The title is about two lines high.
  const reservedHeight = changes.rows.length > 0 ? (changes.rows.length + 2) * LINE_HEIGHT : 0;
  const overview = [buildFlightTable(model), changes, buildDeckPlanFigure(model, TEXT_SIZE, reservedHeight)];
  const details = [
    buildNotesTable("Special instructions", listInstructions(model)),
    buildLeftBehindTable(model),
    buildUnloadTable(model, unloaded),
    buildSequenceTable(`Order of loading at ${leg.from}`, planLeg.loading),
    buildLoadTable(model, aboard),
    buildSignatureTable(STATEMENT, { "Prepared by": flight.preparedBy, "Loading supervisor": undefined }),
    buildSequenceTable(`Order of unloading at ${leg.to}`, getFinalUnloading(model)),
  ];
  const layout = createLayout("Loading instruction and report", model, [
    { landscape: true, blocks: overview },
    { landscape: false, blocks: details },
  ]);
  return { ...layout, textSize: TEXT_SIZE };
}
