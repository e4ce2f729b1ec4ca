// The printed loadsheet. It has the same values as the teletype loadsheet.

import type { StateName } from "../../domain/aircraft.ts";
import { drawEnvelopeChart } from "../drawings/envelope-chart.ts";
import { getModelBeforeLmc, type LegDocumentModel } from "../model/document-model.ts";
import { listDataSelections } from "../model/heading.ts";
import { filterByDestination, formatCategoryTotals, type LegModel, sumByCompartment } from "../model/leg.ts";
import { isSpecialLoad, type PrintedPlacement, sumTrafficWeight } from "../model/load.ts";
import { createCaution, createNote } from "../model/notes.ts";
import { formatSigned } from "../model/rounding.ts";
import { formatMissingLimit, LOADSHEET_STATES, STATE_CODES, STATE_NAMES } from "../model/states.ts";
import {
  buildDeckPlanFigure,
  buildFlightTable,
  buildNotesTable,
  buildSignatureTable,
  createForm,
  createLayout,
  createNumericColumn,
  createRow,
  createTable,
  emphasiseRow,
  listRemarkNotes,
} from "./builders.ts";
import type { DocumentLayout, FigureBlock, LayoutBlock, LayoutRow, TableBlock } from "./layout.ts";

const STATEMENT = "The load and its distribution are as this loadsheet and its changes state.";
const ENVELOPE_OPTIONS = { height: 215, fontSize: 7 };
const BLANK_LMC_ROW_COUNT = 4;
const LMC_COLUMNS = [
  "Dest",
  { title: "Specification", grow: 3 },
  "CL/CPT",
  { title: "+/-", grow: 0 },
  createNumericColumn("Weight"),
];

type WeightSelector = (model: LegModel) => number | undefined;

function buildWeightsTable(model: LegDocumentModel): TableBlock {
  const { lmc, flight } = model;
  const models = lmc ? [lmc.before, model] : [model];
  const buildRow = (label: string, getWeight: WeightSelector, max = "", mark = ""): LayoutRow =>
    createRow(label, ...models.map(getWeight), max, mark);
  const buildStateRow = (state: StateName): LayoutRow => {
    const max = `${model.weights[state].max ?? formatMissingLimit(flight.aircraft, "maxWeights", state)}`;
    const mark = model.limitedBy === state ? "L" : "";
    const row = buildRow(`${STATE_NAMES[state]} weight`, ({ weights }) => weights[state].actual, max, mark);
    return emphasiseRow(row, "total");
  };
  const trafficRow = buildRow("Total traffic load", ({ trafficLoad }) => trafficLoad);
  const underloadRow = buildRow(
    lmc ? "Underload" : "Underload before LMC",
    ({ underload }) => underload,
    model.underload === undefined ? "not checked" : "",
  );
  const titles = lmc ? ["Before LMC", "After LMC", "Maximum"] : [`Actual ${flight.units.weight}`, "Maximum"];
  const columns = ["", ...titles.map(createNumericColumn), { title: "", grow: 0 }];
  return createTable("Weights (L limits the load)", columns, [
    buildRow("Load in compartments", ({ deadload }) => deadload),
    buildRow("Passengers", ({ passengers }) => passengers.weight),
    emphasiseRow(trafficRow, "strong"),
    buildRow("Dry operating weight", ({ dryOperating }) => dryOperating),
    ...(model.fuel.ballast > 0 ? [buildRow("Ballast fuel", ({ fuel }) => fuel.ballast)] : []),
    buildStateRow("zeroFuel"),
    buildRow("Take-off fuel", ({ fuel }) => fuel.takeOff),
    buildStateRow("takeOff"),
    buildRow("Trip fuel", ({ fuel }) => fuel.trip),
    buildStateRow("landing"),
    buildRow("Taxi fuel", ({ fuel }) => fuel.taxi),
    buildStateRow("taxi"),
    emphasiseRow(underloadRow, "strong"),
  ]);
}

function buildBalanceTable({ balance, flight, lmc }: LegDocumentModel): TableBlock {
  const names = { index: "index", mac: "% MAC", arm: `arm ${flight.units.length}` };
  const [primaryUnit] = balance.cgUnits;
  const rows = balance.cgUnits.flatMap((cgUnit) =>
    LOADSHEET_STATES.map((state) => {
      const { forward, actual, aft } = balance.states[state][cgUnit];
      const label = `${STATE_CODES[state]} ${names[cgUnit]}`;
      const missingLimit = formatMissingLimit(flight.aircraft, "envelopes", state);
      const row = createRow(label, forward || missingLimit, actual, aft || missingLimit);
      return emphasiseRow(row, state === "takeOff" && "strong");
    }),
  );
  const columns = ["", ...["Fwd limit", "Actual", "Aft limit"].map(createNumericColumn)];
  return createTable(lmc ? "Balance, after LMC" : "Balance", columns, [
    createRow(`DOW ${names[primaryUnit]}`, "", balance.dryOperating[primaryUnit], ""),
    ...rows,
    ...balance.stabiliserTrims.map((trim) => emphasiseRow(createRow(`Stab trim ${trim}`), "total")),
  ]);
}

function buildDistributionRow(label: string, placements: PrintedPlacement[]): LayoutRow {
  const compartments = sumByCompartment(placements).map(({ name, weight }) => `${name}/${weight}`);
  const categories = formatCategoryTotals(placements);
  return createRow(label, sumTrafficWeight(placements), compartments.join(" ") || "NIL", categories);
}

function buildDistributionTable(model: LegModel, titleSuffix: string): TableBlock {
  // With a single destination, only the total row is printed.
  const destinations = model.destinations.length > 1 ? model.destinations : [];
  const rows = destinations.map((to) => buildDistributionRow(to, filterByDestination(model, to)));
  const total = buildDistributionRow(rows.length > 0 ? "All" : model.leg.to, model.placements);
  const columns = [
    { title: "To", grow: 0 },
    { title: "Weight", isNumeric: true, grow: 0 },
    "By compartment",
    model.placements.some(({ bags }) => bags) ? "By category (bags: pieces/weight)" : "By category",
  ];
  return createTable(`Load in compartments${titleSuffix}`, columns, [...rows, emphasiseRow(total, "total")]);
}

function buildPassengersTable(model: LegModel, titleSuffix: string): TableBlock {
  const { passengers, leg, flight, destinations } = model;
  const { byClass, byZone, byDestination } = leg.passengers;
  const fields = {
    "By type": passengers.counts.map(({ name, count }) => `${name} ${count}`).join(", "),
    "By class": byClass?.map(({ name, seated }) => `${name}/${seated}`).join(" "),
    "By destination":
      byDestination && destinations.map((to) => `${to}/${passengers.getHeadCount(to).total}`).join(" "),
    "Seated by zone": byZone.map(({ zone, seated }) => `${zone}/${seated}`).join(" "),
  };
  const presentFields = Object.entries(fields).filter(([, value]) => value);
  const columns = [{ title: "Total", isNumeric: true, grow: 0 }, ...presentFields.map(([title]) => title)];
  const row = createRow(passengers.total, ...presentFields.map(([, value]) => value));
  return createTable(`Passengers${titleSuffix}`, columns, flight.aircraft.cabinZones.length > 0 ? [row] : []);
}

function buildDataTable(model: LegDocumentModel): TableBlock {
  const selections = listDataSelections(model).map((selection) => selection.join(" "));
  const rows = [
    createRow("In the DOW", model.dryOperatingParts.join(", ")),
    createRow("Data in use", selections.join(" · ")),
  ].filter(({ cells }) => cells[1] !== "");
  return createTable("Basis of the figures", [{ title: "", grow: 0, minWidth: 11 }, ""], rows);
}

/** Leaves blank rows for handwritten changes, unless changes are printed: further rows would invalidate their total. */
function buildLmcTable({ lmc }: LegDocumentModel): TableBlock {
  const formatSignedCells = (weight?: number): string[] =>
    weight === undefined ? ["", ""] : [formatSigned(weight)[0], `${Math.abs(weight)}`];
  const rows =
    lmc?.lines.map(({ destination, kind, detail, position, weight }) =>
      createRow(destination, `${kind} ${detail}`, position, ...formatSignedCells(weight)),
    ) ?? Array.from({ length: BLANK_LMC_ROW_COUNT }, () => createRow("", "", "", "", ""));
  rows.push(emphasiseRow(createRow("", "LMC total", "", ...formatSignedCells(lmc?.total)), "strong"));
  return createForm(
    lmc ? `Last minute changes to edition ${lmc.edition}` : "Last minute changes",
    LMC_COLUMNS,
    rows.map((row) => ({ ...row, minLines: 1.3 })),
  );
}

function buildEnvelopeFigure({ flight, plan, legIndex }: LegDocumentModel): FigureBlock {
  return {
    kind: "figure",
    title: "Centre of gravity",
    draw: (width) => drawEnvelopeChart(flight, plan, legIndex, { ...ENVELOPE_OPTIONS, width }),
  };
}

export function buildLoadsheetLayout(model: LegDocumentModel): DocumentLayout {
  const { flight } = model;
  const before = getModelBeforeLmc(model);
  const titleSuffix = model.lmc ? ", before LMC" : "";
  const hasNotoc = model.placements.some(isSpecialLoad);
  const notocNote = hasNotoc ? createCaution("NOTOC: YES") : createNote("NOTOC: NO");
  const blocks: LayoutBlock[] = [
    buildFlightTable(model),
    buildDistributionTable(before, titleSuffix),
    buildPassengersTable(before, titleSuffix),
    {
      kind: "pair",
      left: [buildWeightsTable(model), buildBalanceTable(model)],
      right: [buildEnvelopeFigure(model), buildLmcTable(model)],
    },
    buildDataTable(model),
    buildNotesTable("Captain's information", [notocNote, ...model.notes, ...listRemarkNotes(model)]),
    buildSignatureTable(STATEMENT, { "Prepared by": flight.preparedBy, Commander: flight.commander }),
  ];
  return createLayout(`Loadsheet (${model.leg.final ? "final" : "preliminary"})`, model, [
    { landscape: false, blocks },
    { landscape: true, blocks: [buildDeckPlanFigure(model)] },
  ]);
}
