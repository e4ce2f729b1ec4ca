// Renders the documents of a safe plan. The output bytes are deterministic for a given plan, edition and time.

import type { Flight } from "../domain/flight.ts";
import type { Plan } from "../domain/plan.ts";
import { DOCUMENT_NAMES, DOCUMENT_TYPES, type DocumentName, getLegDirectory } from "./files.ts";
import { renderHtml } from "./html/index.ts";
import { buildLirLayout } from "./layouts/lir.ts";
import { buildLoadsheetLayout } from "./layouts/loadsheet.ts";
import { buildNotocLayout } from "./layouts/notoc.ts";
import { buildDocumentModel, type EditionInfo, type LegDocumentModel } from "./model/document-model.ts";
import { assertIssuable } from "./preconditions.ts";
import { renderAcarsLoadsheet } from "./teletype/acars.ts";
import { renderCpm } from "./teletype/cpm.ts";
import { renderLdm } from "./teletype/ldm.ts";
import { renderTextLoadsheet } from "./teletype/loadsheet.ts";

export type { EditionInfo } from "./model/document-model.ts";

export interface RenderedDocument {
  /** For example "lir.pdf", or "2-JFK/lir.pdf" on a multi-leg flight. */
  path: string;
  contentType: string;
  bytes: Uint8Array;
}

type DocumentContents = Partial<Record<DocumentName, string | Uint8Array>>;

async function renderLegDocuments(model: LegDocumentModel): Promise<DocumentContents> {
  // Load the PDF libraries lazily.
  const { renderPdf } = await import("./pdf/index.ts");
  const loadsheet = buildLoadsheetLayout(model);
  const notoc = buildNotocLayout(model);
  return {
    "loadsheet.txt": renderTextLoadsheet(model),
    "loadsheet.html": renderHtml(loadsheet),
    "loadsheet.pdf": await renderPdf(loadsheet),
    "lir.pdf": await renderPdf(buildLirLayout(model)),
    "notoc.pdf": notoc && (await renderPdf(notoc)),
    "acars.txt": renderAcarsLoadsheet(model),
    "ldm.txt": renderLdm(model),
    "cpm.txt": renderCpm(model),
  };
}

/** Renders all documents of the selected legs. Throws unless `plan` is safe and matches `flight`. */
export async function renderPlanDocuments(
  flight: Flight,
  plan: Plan,
  issue: EditionInfo,
): Promise<RenderedDocument[]> {
  const { legs = [...flight.legs.keys()] } = issue;
  assertIssuable(flight, plan, issue, legs);
  const documents: RenderedDocument[] = [];
  for (const legIndex of legs) {
    const contents = await renderLegDocuments(buildDocumentModel(flight, plan, legIndex, issue));
    for (const name of DOCUMENT_NAMES) {
      const content = contents[name];
      if (content !== undefined) {
        documents.push({
          path: getLegDirectory(flight.legs, legIndex) + name,
          contentType: DOCUMENT_TYPES[name],
          bytes: typeof content === "string" ? new TextEncoder().encode(content) : content,
        });
      }
    }
  }
  return documents;
}
