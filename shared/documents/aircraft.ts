// Renders aircraft data as drawings, in which a typo is easier to see than in the aircraft file.

import { getResolvedAircraft } from "../domain/aircraft-cache.ts";
import type { AircraftFile } from "../domain/aircraft-file.ts";
import type { ResolvedAircraft } from "../domain/resolve/aircraft.ts";
import {
  type AircraftChart,
  buildEnvelopeCharts,
  buildFuelCharts,
  drawChart,
} from "./drawings/aircraft-charts.ts";
import { drawAircraftDecks } from "./drawings/aircraft-decks.ts";
import { type Drawing, drawBackground, drawText, type Shape, translateShapes } from "./drawings/shapes.ts";
import { toSvg } from "./drawings/svg.ts";
import { buildNotesTable } from "./layouts/builders.ts";
import {
  type DocumentLayout,
  type FigureBlock,
  getContentWidth,
  type LayoutBlock,
} from "./layouts/layout.ts";
import { createCaution, createNote } from "./model/notes.ts";
import { toPrintable } from "./pdf/fonts.ts";
import { renderPdf } from "./pdf/index.ts";
import { toSingleLine } from "./text/plain.ts";

const SVG_WIDTH = { decks: 1100, envelopes: 560 };
const TITLE_SIZE = 9;

/** Stacks `drawings` vertically, each below its title. */
function stackDrawings(title: string, drawings: Drawing[], width: number): Drawing {
  const shapes: Shape[] = [];
  let height = 0;
  for (const drawing of drawings) {
    const heading = drawText(drawing.title, [2, height + 2 * TITLE_SIZE], { size: TITLE_SIZE, bold: true });
    shapes.push(heading, ...translateShapes(drawing.shapes, height + 3 * TITLE_SIZE));
    height += 3 * TITLE_SIZE + drawing.height;
  }
  return { title, width, height, shapes: [drawBackground(width, height), ...shapes] };
}

function buildChartBlocks(resolved: ResolvedAircraft, charts: AircraftChart[]): LayoutBlock[] {
  const figures = charts.map(
    (chart): FigureBlock => ({
      kind: "figure",
      title: toPrintable(chart.title),
      draw: (width) => drawChart(resolved, chart, width),
    }),
  );
  return figures.flatMap((figure, index): LayoutBlock | [] =>
    index % 2 === 0 ? { kind: "pair", left: [figure], right: figures.slice(index + 1, index + 2) } : [],
  );
}

function buildAircraftLayout(
  resolved: ResolvedAircraft,
  charts: AircraftChart[],
  warnings: string[],
  time: Date,
): DocumentLayout {
  const { aircraft, units } = resolved;
  const layout: DocumentLayout = {
    title: "Aircraft data",
    identity: aircraft.id,
    footer: `Weights in ${units.weight}, arms in ${units.length} · Hold this against the manual · Trimline`,
    time,
    size: aircraft.documents?.paper ?? "A4",
    textSize: 8,
    sections: [],
  };
  const width = getContentWidth(layout, { landscape: true, blocks: [] });
  const decks = drawAircraftDecks(resolved, width, toPrintable).map(
    (drawing): FigureBlock => ({ kind: "figure", title: toPrintable(drawing.title), draw: () => drawing }),
  );
  const notes = [createNote(`Revision: ${aircraft.revision ?? "not given"}`), ...warnings.map(createCaution)];
  const blocks = [buildNotesTable("Notes", notes), ...decks, ...buildChartBlocks(resolved, charts)];
  return { ...layout, sections: [{ landscape: true, blocks }] };
}

/** Renders the decks and the envelopes as SVG, and both with `warnings` as a PDF. `file` must be valid. */
export async function drawAircraft(
  file: AircraftFile,
  warnings: string[],
  time: Date,
): Promise<{ name: string; bytes: string | Uint8Array }[]> {
  const resolved = getResolvedAircraft(file, file.units);
  const { id } = file;
  const decks = drawAircraftDecks(resolved, SVG_WIDTH.decks, toSingleLine);
  const charts = [...buildEnvelopeCharts(file, resolved), ...buildFuelCharts(file, resolved)];
  const envelopes = charts.map((chart) => drawChart(resolved, chart, SVG_WIDTH.envelopes));
  const renderSvg = (kind: keyof typeof SVG_WIDTH, drawings: Drawing[]): string =>
    toSvg(stackDrawings(`The ${kind} of ${id}`, drawings, SVG_WIDTH[kind]));
  return [
    { name: `${id}.pdf`, bytes: await renderPdf(buildAircraftLayout(resolved, charts, warnings, time)) },
    { name: `${id}-decks.svg`, bytes: renderSvg("decks", decks) },
    { name: `${id}-envelopes.svg`, bytes: renderSvg("envelopes", envelopes) },
  ];
}
