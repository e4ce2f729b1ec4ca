// The notification to captain (NOTOC): dangerous goods, then other special load.

import {
  type DangerousGoodsEntry,
  formatDryIce,
  isHazardCode,
  listDangerousGoods,
  MISSING,
} from "../model/dangerous-goods.ts";
import { listDangerousGoodsNotChecked } from "../model/diagnostics.ts";
import type { LegDocumentModel } from "../model/document-model.ts";
import { isSpecialLoad, type PrintedPlacement } from "../model/load.ts";
import type { DocumentNote } from "../model/notes.ts";
import { createCaution, createNote } from "../model/notes.ts";
import {
  buildFlightTable,
  buildNotesTable,
  buildSignatureTable,
  type ColumnSpec,
  createForm,
  createLayout,
  createNumericColumn,
  createRow,
  emphasiseRow,
} from "./builders.ts";
import type { DocumentLayout, LayoutRow, TableBlock } from "./layout.ts";

const STATEMENT =
  "No package that is loaded shows any sign of damage or leakage, and all is stowed as stated above.";

const CODE_DESCRIPTIONS = new Map([
  ["AOG", "aircraft-on-ground spares"],
  ["AVI", "live animals"],
  ["BIG", "outsized"],
  ["COL", "cool goods"],
  ["DIP", "diplomatic mail"],
  ["EAT", "foodstuffs"],
  ["FKT", "flight kit"],
  ["FRO", "frozen goods"],
  ["HEA", "heavy"],
  ["HEG", "hatching eggs"],
  ["HUM", "human remains"],
  ["LHO", "living human organs or blood"],
  ["OHG", "overhang"],
  ["PEF", "flowers"],
  ["PEM", "meat"],
  ["PEP", "fruit and vegetables"],
  ["PER", "perishable"],
  ["PES", "fish and seafood"],
  ["PIL", "pharmaceuticals"],
  ["VAL", "valuable"],
]);

const GOODS_COLUMNS: [keyof DangerousGoodsEntry, ColumnSpec][] = [
  ["airWaybill", "Air waybill"],
  ["unNumber", "UN no"],
  ["shippingName", { title: "Proper shipping name", grow: 12 }],
  ["class", "Class"],
  ["subsidiary", "Sub hazard"],
  ["packingGroup", "Packing group"],
  ["packages", createNumericColumn("Packages here")],
  ["quantity", createNumericColumn("Net quantity each")],
  ["transportIndex", createNumericColumn("TI each")],
  ["category", "Radioactive category"],
  ["codes", "Code"],
  ["approval", "Exemption, approval"],
  ["cargoAircraftOnly", "CAO"],
];

const OTHER_LOAD_COLUMNS = [
  { title: "Code", grow: 4 },
  { title: "Contents", grow: 12 },
  createNumericColumn("Gross weight"),
  "Air waybill",
];

/** The first three columns identify the placement. A form without `rows` states NIL. */
function createNotocForm(title: string, columns: ColumnSpec[], rows: LayoutRow[]): TableBlock {
  const allColumns = ["Dest", "Pos", "ULD or item", ...columns];
  return createForm(title, allColumns, rows.length > 0 ? rows : [createRow("NIL")]);
}

function formatLocationCells({ destination, slot, item }: PrintedPlacement): string[] {
  return [destination, slot.id, item.id];
}

function hasMissingField({ cells }: LayoutRow): boolean {
  return cells.some((cell) => cell.startsWith(MISSING));
}

function buildDangerousGoodsTable({ flight }: LegDocumentModel, placements: PrintedPlacement[]): TableBlock {
  const rows = placements.flatMap((placement) =>
    listDangerousGoods(placement, flight.units.weight).map((goods) => {
      const row = createRow(...formatLocationCells(placement), ...GOODS_COLUMNS.map(([key]) => goods[key]));
      return emphasiseRow(row, hasMissingField(row) && "strong");
    }),
  );
  const columns = GOODS_COLUMNS.map(([, column]) => column);
  return createNotocForm("Dangerous goods", columns, rows);
}

function buildOtherLoadTable(placements: PrintedPlacement[]): TableBlock {
  const rows = placements.flatMap((placement) => {
    const { item, codes, weight } = placement;
    const descriptions = codes
      .filter((code) => !isHazardCode(code))
      .map((code) => (CODE_DESCRIPTIONS.has(code) ? `${code} (${CODE_DESCRIPTIONS.get(code)})` : code));
    const cells = [descriptions.join(", "), item.description ?? MISSING, weight, item.airWaybill];
    return descriptions.length > 0 ? createRow(...formatLocationCells(placement), ...cells) : [];
  });
  return createNotocForm("Other special load", OTHER_LOAD_COLUMNS, rows);
}

function listNotocNotes(model: LegDocumentModel, tables: TableBlock[]): DocumentNote[] {
  const { flight, placements } = model;
  const { units, emergencyPhone } = flight;
  const isIncomplete = tables.some(({ rows }) => rows.some(hasMissingField));
  const cautions = [
    ...(isIncomplete ? [`${MISSING}: the flight's data lacks this detail. Fill it in before signing.`] : []),
    ...listDangerousGoodsNotChecked(model),
  ];
  const dryIce = placements
    .filter(({ codes }) => codes.includes("ICE"))
    .map((placement) => ({
      text: `Dry ice in ${placement.item.id} on ${placement.slot.id}, net weight: ${formatDryIce(placement, units.weight)}.`,
      isCaution: placement.item.dryIce === undefined,
    }));
  const phone = `Telephone on the ground, for emergency information: ${emergencyPhone ?? "_".repeat(24)}`;
  const hasGoods = placements.some((placement) => listDangerousGoods(placement, units.weight).length > 0);
  return [...cautions.map(createCaution), ...dryIce, ...(hasGoods ? [createNote(phone)] : [])];
}

/** Returns undefined if no special load is aboard. */
export function buildNotocLayout(model: LegDocumentModel): DocumentLayout | undefined {
  const placements = model.placements.filter(isSpecialLoad);
  if (placements.length === 0) {
    return undefined;
  }
  const tables = [buildDangerousGoodsTable(model, placements), buildOtherLoadTable(placements)];
  const notes = buildNotesTable("Notes", listNotocNotes({ ...model, placements }, tables));
  const signers = { "Loading supervisor": undefined, Commander: model.flight.commander };
  const blocks = [buildFlightTable(model), ...tables, notes, buildSignatureTable(STATEMENT, signers)];
  return createLayout("Special load: notification to captain", model, [{ landscape: true, blocks }]);
}
