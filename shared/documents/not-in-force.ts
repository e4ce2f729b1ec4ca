// Watermarks a copy of a stored document whose edition was superseded or withdrawn. It edits the stored bytes from any
// release, so the copy shows exactly what was issued. Also runs in the browser.

const WATERMARK_TEXT = "NOT IN FORCE";

/** A watermark across the viewport, and a header on every printed page. */
const HTML_WATERMARK =
  `<style>@page { @top-center { content: "${WATERMARK_TEXT}"; font: bold 16pt monospace; color: #b00020; } }</style>` +
  '<div role="alert" style="position:fixed;inset:0;display:grid;place-items:center;pointer-events:none">' +
  '<b style="transform:rotate(-30deg);padding:0 .3em;border:.08em solid;font-size:10vmin;color:#b00020;opacity:.5">' +
  `${WATERMARK_TEXT}</b></div>`;

/** "lir.pdf" becomes "lir-NOT-IN-FORCE.pdf". */
export function getNotInForceFileName(name: string): string {
  return name.replace(/(\.\w+)?$/, `-${WATERMARK_TEXT.replaceAll(" ", "-")}$1`);
}

function markHtml(html: string): string {
  return html.replace("<title>", `<title>${WATERMARK_TEXT}: `).replace("<body>", `<body>\n${HTML_WATERMARK}`);
}

/** Marks each part of a message, since parts may be printed separately. Blank lines separate the parts. */
function markText(text: string): string {
  const parts = text.split("\n\n").map((part) => `${WATERMARK_TEXT}\n${part.trimEnd()}\n${WATERMARK_TEXT}\n`);
  return parts.join("\n");
}

/** Returns the document with NOT IN FORCE on every page. The extension of `name` determines the format. */
export async function markNotInForce(name: string, bytes: Uint8Array): Promise<Uint8Array> {
  if (name.endsWith(".pdf")) {
    const { stampPages } = await import("./pdf/stamp.ts");
    return stampPages(bytes, WATERMARK_TEXT);
  }
  const text = new TextDecoder().decode(bytes);
  return new TextEncoder().encode(name.endsWith(".html") ? markHtml(text) : markText(text));
}
