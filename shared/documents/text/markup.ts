import { toSingleLine } from "./plain.ts";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Escapes `text` for use as HTML or SVG element content, or in a double-quoted attribute. */
export function escapeMarkup(text: string): string {
  return toSingleLine(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}
