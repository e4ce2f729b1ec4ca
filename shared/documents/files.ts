// Document file names, for code that stores or deletes documents without loading a renderer.

const TEXT_TYPE = "text/plain; charset=utf-8";
const PDF_TYPE = "application/pdf";

/** Every document that a leg can have, with its content type. */
export const DOCUMENT_TYPES = {
  "loadsheet.txt": TEXT_TYPE,
  "loadsheet.html": "text/html; charset=utf-8",
  "loadsheet.pdf": PDF_TYPE,
  "acars.txt": TEXT_TYPE,
  "lir.pdf": PDF_TYPE,
  "ldm.txt": TEXT_TYPE,
  "cpm.txt": TEXT_TYPE,
  "notoc.pdf": PDF_TYPE,
} as const;

export type DocumentName = keyof typeof DOCUMENT_TYPES;

export const DOCUMENT_NAMES = Object.keys(DOCUMENT_TYPES) as DocumentName[];

/** Path prefix of a leg's documents, such as "2-JFK/". Empty for a single-leg flight. */
export function getLegDirectory(legs: { from: string }[], legIndex: number): string {
  return legs.length > 1 ? `${legIndex + 1}-${legs[legIndex].from}/` : "";
}

/** Whether `name`, without a trailing slash, has the form of a leg's document directory. */
export function isLegDirectory(name: string): boolean {
  return /^[1-9]\d*-[A-Z0-9]{3,4}$/.test(name);
}
