// Builds small workbooks, including malformed ones that a library would not write.

import { strToU8, zipSync } from "fflate";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export const STYLE = { date: 1, customDate: 2, pounds: 3, padded: 4, struck: 5, kilograms: 6 };

const STYLES = `<styleSheet ${MAIN}><numFmts>
  <numFmt numFmtId="164" formatCode="[$-409]dd\\-mmm\\-yy;@"/><numFmt numFmtId="165" formatCode="#,##0&quot; lb&quot;"/>
  <numFmt numFmtId="166" formatCode="000"/><numFmt numFmtId="167" formatCode="0.0\\ \\k\\g"/></numFmts>
  <fonts><font/><font><strike/></font></fonts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs>${[0, 14, 164, 165, 166, 0, 167].map((id, index) => `<xf numFmtId="${id}" fontId="${index === STYLE.struck ? 1 : 0}"/>`).join("")}</cellXfs>
  </styleSheet>`;

function escapeXml(text) {
  return String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

function buildRelationsXml(list) {
  const entries = list.map(
    ([type, target], at) => `<Relationship Id="rId${at}" Type="${RELATION}/${type}" Target="${target}"/>`,
  );
  return `<Relationships>${entries.join("")}</Relationships>`;
}

/** A cell is text, a number, or `{ value, style, type, formula, xml }`. */
function buildCellXml(cell, address, strings) {
  const { value, style = 0, type, formula, xml } = typeof cell === "object" ? cell : { value: cell };
  const isShared = typeof value === "string" && !type;
  const stored = isShared ? strings.push(value) - 1 : value;
  const content =
    (formula ? `<f>${formula}</f>` : "") + (value === undefined ? "" : `<v>${escapeXml(stored)}</v>`);
  return `<c r="${address}" s="${style}" t="${isShared ? "s" : (type ?? "n")}">${xml ?? content}</c>`;
}

function buildSheetXml({ rows, hiddenRows = [], merges = [], extra = "" }, strings) {
  const rowsXml = rows.map((cells, at) => {
    const xml = cells.map((cell, column) =>
      cell === "" ? "" : buildCellXml(cell, String.fromCharCode(65 + column) + (at + 1), strings),
    );
    return `<row r="${at + 1}"${hiddenRows.includes(at + 1) ? ' hidden="1"' : ""}>${xml.join("")}</row>`;
  });
  const mergesXml = merges.map((range) => `<mergeCell ref="${range}"/>`).join("");
  return `<worksheet ${MAIN}><dimension ref="A1:XFD1048576"/><sheetData>${rowsXml.join("")}${extra}</sheetData><mergeCells>${mergesXml}</mergeCells></worksheet>`;
}

/** `change` may edit the parts before they are packed. */
export function buildWorkbook(sheets, { from1904 = false, change = (parts) => parts } = {}) {
  const strings = [];
  const list = sheets.map(
    ({ name, hidden }, at) =>
      `<sheet name="${name ?? `Sheet${at}`}" state="${hidden ? "hidden" : "visible"}" r:id="rId${at}"/>`,
  );
  const parts = {
    "_rels/.rels": buildRelationsXml([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATION}"><workbookPr date1904="${from1904}"/><sheets>${list.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": buildRelationsXml([
      ...sheets.map((_, at) => ["worksheet", `/xl/worksheets/sheet${at}.xml`]),
      ["styles", "styles.xml"],
      ["sharedStrings", "sharedStrings.xml"],
    ]),
    "xl/styles.xml": STYLES,
    ...Object.fromEntries(
      sheets.map((sheet, at) => [`xl/worksheets/sheet${at}.xml`, buildSheetXml(sheet, strings)]),
    ),
    "xl/sharedStrings.xml": `<sst ${MAIN}>${strings.map((text) => `<si><t>${escapeXml(text)}</t></si>`).join("")}</sst>`,
  };
  const packed = Object.entries(change(parts)).map(([path, xml]) => [path, strToU8(xml)]);
  return zipSync(Object.fromEntries(packed), { level: 1, mtime: "2026-01-01" });
}
