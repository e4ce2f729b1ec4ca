import { quote } from "../format.ts";

/** The keys and indexes from the root of a JSON or YAML document to one value. */
export type Path = readonly (string | number)[];

/** Where a value is in the file as it was sent. */
export interface SourceLocation {
  /** The name of the file, if it is not the file that the error as a whole is about. */
  file?: string;
  /** 1-based, in a text file. */
  line?: number;
  sheet?: string;
  /** 1-based, in a table. */
  row?: number;
  /** The column's letters, such as `AB`. */
  column?: string;
  /** The column's heading or, for a field that has no cell, the field's name. */
  heading?: string;
}

export interface Reference {
  path?: Path;
  location?: SourceLocation;
}

/** Formats `["load", 3, "weight"]` as `load[3].weight`. */
export function formatPath(path: Path): string {
  return path
    .map((key, index) => {
      if (typeof key === "string" && /^[\w$-]{1,60}$/.test(key)) {
        return index === 0 ? key : `.${key}`;
      }
      return `[${typeof key === "string" ? quote(key) : key}]`;
    })
    .join("");
}

/** The table cell if there is one, as in `sheet "Load", row 4, column C "Gross"`. Otherwise the formatted path. */
export function formatReference({ path = [], location = {} }: Reference): string {
  const { file, line, sheet, row, column, heading } = location;
  const parts = [
    sheet !== undefined && `sheet ${quote(sheet)}`,
    row !== undefined && `row ${row}`,
    column === undefined ? heading : `column ${column}${heading === undefined ? "" : ` ${quote(heading)}`}`,
  ];
  const inFile = parts.filter(Boolean).join(", ") || formatPath(path);
  return [file, file && line && `line ${line}`, inFile].filter(Boolean).join(", ");
}
