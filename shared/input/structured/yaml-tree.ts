import { EVENT_ID, type Event, getScalarValue, parseEvents, SCALAR_STYLE, YAMLException } from "js-yaml";
import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { createInputError } from "../../domain/errors.ts";
import { MAX_NESTING, MAX_VALUES, MAX_YAML_ALIASES } from "../limits.ts";
import {
  createNestingError,
  createValueCountError,
  type MappingEntry,
  type ScalarNode,
  type SyntaxTree,
} from "./tree.ts";

const CHARACTERS_PER_VALUE = 100;
const MERGE_KEY = "<<";
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** Only decimal numbers are parsed as numbers, and a date remains a string. */
function parsePlainScalar(text: string): ScalarNode["value"] {
  if (text === "" || text === "~" || text === "null") {
    return null;
  }
  if (/^(?:true|false)$/i.test(text)) {
    return text.toLowerCase() === "true";
  }
  return DECIMAL.test(text) ? Number(text) : text;
}

function parseYamlEvents(text: string): Event[] {
  // The parser stores every event, so the value count is first bounded by the punctuation: at most three marks per
  // value.
  const punctuation = /[,:[{]|[-?]\s/g;
  for (let markCount = 0; punctuation.test(text); markCount++) {
    if (markCount > 3 * MAX_VALUES) {
      throw createValueCountError();
    }
  }
  try {
    return parseEvents(text, { maxDepth: 2 * MAX_NESTING });
  } catch (error) {
    if (!(error instanceof YAMLException)) {
      throw error;
    }
    const line = error.mark && error.mark.line + 1;
    if (/maxDepth/.test(error.reason)) {
      throw createNestingError(line);
    }
    throw createInputError("yaml.syntax", { reason: error.reason }, { location: { line } });
  }
}

/** A mapping's own entries, followed by the entries of `<<: *anchor` that it does not override. */
function applyMergeKeys(entries: MappingEntry[]): MappingEntry[] {
  const merged = entries.filter(({ key }) => key !== MERGE_KEY);
  const keys = new Set(merged.map(({ key }) => key));
  for (const { value, line } of entries.filter(({ key }) => key === MERGE_KEY)) {
    for (const source of value.kind === "list" ? value.items : [value]) {
      if (source.kind !== "mapping") {
        throw createInputError("yaml.invalidMerge", {}, { location: { line } });
      }
      for (const entry of source.entries.filter(({ key }) => !keys.has(key))) {
        merged.push(entry);
        keys.add(entry.key);
      }
    }
  }
  return merged;
}

class TreeBuilder {
  private readonly text: string;
  private readonly events: Event[];
  /** `valueCount` and `depth` are the amounts that an alias of the anchor adds. */
  private readonly anchors = new Map<string, { tree: SyntaxTree; valueCount: number; depth: number }>();
  private eventIndex = 0;
  private offset = 0;
  private line = 1;
  private valueCount = 0;
  private aliasCount = 0;
  private maxDepth = 0;

  constructor(text: string) {
    this.text = text;
    this.events = parseYamlEvents(text);
  }

  /** Empty documents are omitted. */
  readDocuments(): SyntaxTree[] {
    const documents: SyntaxTree[] = [];
    while (this.events[this.eventIndex++]?.type === EVENT_ID.DOCUMENT) {
      const [root] = this.readChildren(0);
      if (root && (root.kind !== "scalar" || root.text !== "")) {
        documents.push(root);
      }
    }
    return documents;
  }

  /** Events come in the order of the text, so lines are counted in one pass. */
  private advanceLine(offset: number): number {
    for (; this.offset < offset; this.offset++) {
      this.line += this.text[this.offset] === "\n" ? 1 : 0;
    }
    return this.line;
  }

  private countValues(valueCount: number, depth: number): void {
    this.valueCount += valueCount;
    this.maxDepth = Math.max(this.maxDepth, depth);
    if (this.valueCount > MAX_VALUES) {
      throw createValueCountError();
    }
    if (depth > MAX_NESTING) {
      throw createNestingError(this.line);
    }
  }

  private readChildren(depth: number): SyntaxTree[] {
    const children: SyntaxTree[] = [];
    for (let node = this.readNode(depth); node; node = this.readNode(depth)) {
      children.push(node);
    }
    return children;
  }

  private readEntries(depth: number): MappingEntry[] {
    const entries: MappingEntry[] = [];
    for (let key = this.readNode(depth); key; key = this.readNode(depth)) {
      this.valueCount--;
      const value = this.readNode(depth);
      if (key.kind !== "scalar" || !value) {
        throw createInputError("yaml.invalidKey", {}, { location: { line: key.line } });
      }
      entries.push({ key: key.text, line: key.line, value });
    }
    return applyMergeKeys(entries);
  }

  private resolveAlias(name: string, line: number, depth: number): SyntaxTree {
    const anchor = this.anchors.get(name);
    if (!anchor) {
      throw createInputError("yaml.unknownAlias", { alias: name }, { location: { line } });
    }
    this.aliasCount++;
    if (this.aliasCount > MAX_YAML_ALIASES) {
      throw createInputError("yaml.tooManyAliases", { maxCount: MAX_YAML_ALIASES }, { location: { line } });
    }
    this.countValues(anchor.valueCount, depth + anchor.depth);
    return anchor.tree;
  }

  /** The next node, or undefined at the end of its parent. */
  private readNode(depth: number): SyntaxTree | undefined {
    const event = this.events[this.eventIndex++];
    if (event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) {
      return undefined;
    }
    const anchor = this.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      return this.resolveAlias(anchor, this.advanceLine(event.anchorStart), depth);
    }
    const line = this.advanceLine(event.type === EVENT_ID.SCALAR ? event.valueStart : event.start);
    const tag = this.text.slice(event.tagStart, event.tagEnd);
    if (tag && !/^!!(?:str|int|float|bool|null|map|seq|timestamp)$/.test(tag)) {
      throw createInputError("yaml.unsupportedTag", { tag }, { location: { line } });
    }
    const before = { valueCount: this.valueCount, maxDepth: this.maxDepth };
    this.maxDepth = depth;
    this.countValues(1, event.type === EVENT_ID.SCALAR ? depth : depth + 1);
    let tree: SyntaxTree;
    if (event.type === EVENT_ID.SCALAR) {
      const text = getScalarValue(this.text, event);
      // Aliases repeat a long text at no cost in bytes, so it counts as several values.
      this.countValues(Math.floor(text.length / CHARACTERS_PER_VALUE), depth);
      const isPlain = event.style === SCALAR_STYLE.PLAIN && tag !== "!!str";
      tree = { kind: "scalar", line, text, value: isPlain ? parsePlainScalar(text) : text };
    } else if (event.type === EVENT_ID.SEQUENCE) {
      tree = { kind: "list", line, items: this.readChildren(depth + 1) };
    } else {
      tree = { kind: "mapping", line, entries: this.readEntries(depth + 1) };
    }
    if (anchor) {
      this.anchors.set(anchor, {
        tree,
        valueCount: this.valueCount - before.valueCount,
        depth: this.maxDepth - depth,
      });
    }
    this.maxDepth = Math.max(this.maxDepth, before.maxDepth);
    return tree;
  }
}

export function parseYamlTree(text: string): SyntaxTree {
  const [first, second] = new TreeBuilder(text).readDocuments();
  if (!first) {
    throw createInputError("file.empty");
  }
  if (second) {
    throw createInputError("yaml.secondDocument", {}, { location: { line: second.line } });
  }
  return first;
}

/** Unlike JSON, YAML that is truncated inside a number is still valid. */
export function checkYamlTruncation(text: string): Diagnostic[] {
  const [, weight] = /\b(?:weight|takeOff|trip|taxi): +([\d.]+)$/.exec(text.slice(-100)) ?? [];
  return weight ? [createDiagnostic("yaml.possiblyTruncated", { text: weight })] : [];
}
