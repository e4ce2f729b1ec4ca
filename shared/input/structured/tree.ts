// A syntax tree of JSON or YAML, with the line and source text of each value.

import type { Path } from "../../domain/diagnostics/location.ts";
import type { InputError } from "../../domain/errors.ts";
import { createInputError } from "../../domain/errors.ts";
import { MAX_NESTING, MAX_VALUES } from "../limits.ts";
import { createSizeError } from "../types.ts";

export interface ScalarNode {
  kind: "scalar";
  line: number;
  text: string;
  /** The value to use unless the schema expects a string or a yes/no boolean. */
  value: string | number | boolean | null;
  /** Set for JSON's `true` and `false`, which are never converted to strings. */
  isKeyword?: boolean;
}

export interface ListNode {
  kind: "list";
  line: number;
  items: SyntaxTree[];
}

export interface MappingEntry {
  key: string;
  line: number;
  value: SyntaxTree;
}

export interface MappingNode {
  kind: "mapping";
  line: number;
  entries: MappingEntry[];
}

export type SyntaxTree = ScalarNode | ListNode | MappingNode;

export function createNestingError(line?: number): InputError {
  return createInputError("file.nestedTooDeeply", { maxCount: MAX_NESTING }, { location: { line } });
}

export function createValueCountError(): InputError {
  return createSizeError("values", MAX_VALUES);
}

/** The line of the value at `path` or, if that is missing, of its nearest ancestor. */
export function findLineAtPath(tree: SyntaxTree, path: Path): number {
  let node = tree;
  let line = tree.line;
  for (const segment of path) {
    const entry =
      node.kind === "mapping" ? node.entries.find(({ key }) => key === String(segment)) : undefined;
    const child = node.kind === "list" ? node.items[Number(segment)] : entry?.value;
    if (!child) {
      break;
    }
    line = (entry ?? child).line;
    node = child;
  }
  return line;
}
