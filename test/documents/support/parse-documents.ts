// Parses rendered documents for assertions. PDFs are parsed by pdf.js, which shares no code with the renderer.

import { getDocumentProxy } from "unpdf";
import { type EditionInfo, renderPlanDocuments } from "../../../shared/documents/index.ts";
import { FIRST_EDITION, type FlightWithPlan } from "./flights.ts";

export interface PdfTextRun {
  text: string;
  size: number;
  vertical: boolean;
  /** Bounding box at capital height, in points from the bottom left corner of the page. */
  box: { left: number; right: number; bottom: number; top: number };
}

export interface ParsedPdfPage {
  width: number;
  height: number;
  runs: PdfTextRun[];
  /** All text in content stream order, separated by single spaces. */
  text: string;
}

export function collapseWhitespace(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

function toTextRun({ str, transform: [a, b, , , x, y], width }): PdfTextRun {
  const size = Math.hypot(a, b);
  const vertical = Math.abs(b) > Math.abs(a);
  const box = vertical
    ? { left: x - 0.72 * size, right: x, bottom: y, top: y + width }
    : { left: x, right: x + width, bottom: y, top: y + 0.72 * size };
  return { text: str, size, vertical, box };
}

export async function readPdf(bytes: Uint8Array): Promise<ParsedPdfPage[]> {
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { stopAtErrors: true });
  const pages: ParsedPdfPage[] = [];
  for (let pageNumber = 1; pageNumber <= pdf.numPages; pageNumber += 1) {
    const page = await pdf.getPage(pageNumber);
    const { items } = await page.getTextContent({ disableNormalization: true });
    const runs = items.filter((item) => item.str.trim() !== "").map(toTextRun);
    const [, , width, height] = page.view;
    pages.push({ width, height, runs, text: collapseWhitespace(runs.map((run) => run.text).join(" ")) });
  }
  await pdf.loadingTask.destroy();
  return pages;
}

/** Extracts the visible text of HTML or SVG. */
export function extractMarkupText(markup: string): string {
  const entities = { lt: "<", gt: ">", quot: '"', amp: "&" };
  const body = markup.replace(/<head>.*<\/head>/s, "").replace(/<[^>]*>/g, " ");
  return collapseWhitespace(body.replace(/&(lt|gt|quot|amp);/g, (_, name) => entities[name]));
}

export async function renderTestDocuments(
  { flight, plan }: FlightWithPlan,
  issue: EditionInfo = FIRST_EDITION,
) {
  const documents = await renderPlanDocuments(flight, plan, issue);
  const getBytes = (path: string): Uint8Array => {
    const match = documents.find((document) => document.path === path);
    if (!match) {
      throw new Error(`No document was rendered at ${path}.`);
    }
    return match.bytes;
  };
  const readPages = (path: string) => readPdf(getBytes(path));
  return {
    paths: documents.map(({ path }) => path),
    getBytes,
    readPages,
    readText: (path: string) => new TextDecoder().decode(getBytes(path)),
    readPdfText: async (path: string) => (await readPages(path)).map((page) => page.text).join(" "),
  };
}

/** Lists the lines and parts of `message` that violate the teletype limits. */
export function listTeletypeViolations(message: string): string[] {
  const parts = message.split("\n\n").map((part) => part.trimEnd().split("\n"));
  return [
    ...parts.flat().filter((line) => !/^[A-Z0-9 .,\-/()':=+?]{1,63}$/.test(line)),
    ...parts.filter((lines) => lines.length > 60).map((lines) => `a part of ${lines.length} lines`),
  ];
}
