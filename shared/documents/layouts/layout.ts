// The format-independent structure of a printed document, from which both PDF and HTML are rendered.

import type { Drawing, Size, TextTransform } from "../drawings/shapes.ts";

export interface LayoutColumn {
  title: string;
  /** Relative share of the spare table width. Default 1. */
  grow?: number;
  /** Minimum width in characters, for handwritten entries. */
  minWidth?: number;
  /** Numeric columns are right-aligned. */
  isNumeric?: boolean;
}

export interface LayoutRow {
  /** One cell per column, or a single cell that spans all columns. */
  cells: string[];
  /** `total` and `band` are shaded. All three are bold. */
  emphasis?: "strong" | "total" | "band";
  /** Minimum height in lines, for handwritten entries. */
  minLines?: number;
  /** Keeps the row on the same page as the previous row. */
  keepWithPrevious?: boolean;
}

export interface TableBlock {
  kind: "table";
  title?: string;
  /** Text between the title and the table. */
  introduction?: string;
  /** The header row is omitted if no column has a title. */
  columns: LayoutColumn[];
  rows: LayoutRow[];
  /** Draws a border around every cell. */
  isForm?: boolean;
  /** Keeps the table on one page if possible. */
  keepTogether?: boolean;
}

export interface FigureBlock {
  kind: "figure";
  title: string;
  /** `width` is in points. `transformText` replaces characters that the output font lacks. */
  draw(width: number, transformText?: TextTransform): Drawing;
}

/** Two equal-width columns of blocks, side by side. */
export interface ColumnsBlock {
  kind: "pair";
  left: (TableBlock | FigureBlock)[];
  right: (TableBlock | FigureBlock)[];
}

export type LayoutBlock = TableBlock | FigureBlock | ColumnsBlock;

/** Each section starts on a new page. */
export interface LayoutSection {
  landscape: boolean;
  blocks: LayoutBlock[];
}

export interface DocumentLayout {
  title: string;
  /** The flight and edition, printed on every page. */
  identity: string;
  footer: string;
  time: Date;
  size: PaperSize;
  /** Font size of tables, in points. */
  textSize: number;
  sections: LayoutSection[];
}

/** In points. */
const PAPER_SIZES = { A4: { short: 595.28, long: 841.89 }, letter: { short: 612, long: 792 } };
type PaperSize = keyof typeof PAPER_SIZES;
export const PAGE_MARGIN = 34;

/** Gap between the two columns of a `ColumnsBlock`, in points. */
export const GUTTER = 14;

export function getPageSize({ size }: DocumentLayout, { landscape }: LayoutSection): Size {
  const { short, long } = PAPER_SIZES[size];
  return landscape ? { width: long, height: short } : { width: short, height: long };
}

export function getContentWidth(layout: DocumentLayout, section: LayoutSection): number {
  return getPageSize(layout, section).width - 2 * PAGE_MARGIN;
}

export function getHalfWidth(width: number): number {
  return (width - GUTTER) / 2;
}

export function hasHeader({ columns }: TableBlock): boolean {
  return columns.some((column) => column.title !== "");
}
