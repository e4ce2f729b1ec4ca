// Renders a document layout as one self-contained HTML file, with no scripts or external resources.

import { sumBy } from "../../domain/sum.ts";
import { toSvg } from "../drawings/svg.ts";
import {
  type DocumentLayout,
  getContentWidth,
  getHalfWidth,
  hasHeader,
  type LayoutBlock,
  type LayoutColumn,
  type LayoutRow,
  type TableBlock,
} from "../layouts/layout.ts";
import { escapeMarkup } from "../text/markup.ts";
import { STYLE_SHEET } from "./style.ts";

const CONTENT_SECURITY_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

function renderClassAttribute(...names: (string | false | undefined)[]): string {
  const list = names.filter(Boolean).join(" ");
  return list === "" ? "" : ` class="${list}"`;
}

function renderRow({ cells, emphasis, minLines }: LayoutRow, columns: LayoutColumn[]): string {
  const span = cells.length < columns.length ? ` colspan="${columns.length}"` : "";
  // Only cells with a very long word may break mid-word, so that ids and numbers are never split.
  const html = cells.map(
    (cell, index) =>
      `<td${span}${renderClassAttribute(columns[index].isNumeric && "numeric", /\S{21}/.test(cell) && "long")}>${escapeMarkup(cell)}</td>`,
  );
  const height = minLines === undefined ? "" : ` style="height:${minLines * 1.5}rem"`;
  return `<tr${renderClassAttribute(emphasis)}${height}>${html.join("")}</tr>`;
}

function renderTableHead({ columns, isForm }: TableBlock): string {
  const totalGrow = sumBy(columns, ({ grow = 1 }) => grow);
  const cells = columns.map(({ title, isNumeric, grow }) => {
    // Browsers collapse empty columns, but a form's columns need space for handwriting.
    const width = isForm && grow ? ` style="width:${Math.round((80 * grow) / totalGrow)}%"` : "";
    return title === ""
      ? "<td></td>"
      : `<th scope="col"${renderClassAttribute(isNumeric && "numeric")}${width}>${escapeMarkup(title)}</th>`;
  });
  return `<thead><tr>${cells.join("")}</tr></thead>`;
}

function renderTable(table: TableBlock): string {
  return [
    table.title ? `<h2>${escapeMarkup(table.title)}</h2>` : "",
    table.introduction ? `<p>${escapeMarkup(table.introduction)}</p>` : "",
    `<table${renderClassAttribute(table.isForm && "form")}>${hasHeader(table) ? renderTableHead(table) : ""}<tbody>`,
    ...table.rows.map((row) => renderRow(row, table.columns)),
    "</tbody></table>",
  ]
    .filter(Boolean)
    .join("\n");
}

function renderBlocks(blocks: LayoutBlock[], width: number): string {
  return blocks.map((block) => renderBlock(block, width)).join("\n");
}

function renderBlock(block: LayoutBlock, width: number): string {
  switch (block.kind) {
    case "table":
      return renderTable(block);
    case "figure":
      return `<figure><h2>${escapeMarkup(block.title)}</h2>${toSvg(block.draw(width))}</figure>`;
    case "pair": {
      const halfWidth = getHalfWidth(width);
      const halves = [block.left, block.right].map((half) => `<div>${renderBlocks(half, halfWidth)}</div>`);
      return `<div class="pair">${halves.join("\n")}</div>`;
    }
  }
}

/** `identity` and `footer` contain no free text, so they are safe in a style sheet. */
function renderPageRule({ identity, footer, size }: DocumentLayout): string {
  const renderMarginBox = (content: string): string => `{ content: ${content}; font: 7pt monospace; }`;
  const pageLabel = `"${identity} · Page " counter(page) " of " counter(pages)`;
  return `@page { size: ${size}; margin: 12mm; @bottom-left ${renderMarginBox(`"${footer}"`)} @bottom-right ${renderMarginBox(pageLabel)} }
@page landscape { size: ${size} landscape; }`;
}

export function renderHtml(layout: DocumentLayout): string {
  const title = escapeMarkup(layout.title);
  const identity = escapeMarkup(layout.identity);
  const sections = layout.sections.map(
    (section) =>
      `<section${renderClassAttribute(section.landscape && "landscape")}>\n${renderBlocks(section.blocks, getContentWidth(layout, section))}\n</section>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} ${identity}</title>
<link rel="icon" href="data:,">
<style>
${renderPageRule(layout)}${STYLE_SHEET}
</style>
</head>
<body>
<header><h1>${title}</h1><span>${identity}</span></header>
<main>
${sections.join("\n")}
</main>
<footer>${escapeMarkup(layout.footer)}</footer>
</body>
</html>
`;
}
