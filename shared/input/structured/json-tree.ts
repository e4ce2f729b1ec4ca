import { parse, type ValueNode } from "@humanwhocodes/momoa";
import { createInputError, type InputError } from "../../domain/errors.ts";
import type { SyntaxTree } from "./tree.ts";

function convertNode(node: ValueNode, text: string): SyntaxTree {
  const { start, end } = node.loc;
  const line = start.line;
  switch (node.type) {
    case "Object": {
      const entries = node.members.map(({ name, value, loc }) => ({
        key: name.type === "String" ? name.value : name.name,
        line: loc.start.line,
        value: convertNode(value, text),
      }));
      return { kind: "mapping", line, entries };
    }
    case "Array":
      return { kind: "list", line, items: node.elements.map((element) => convertNode(element.value, text)) };
    case "String":
      return { kind: "scalar", line, text: node.value, value: node.value };
    default: {
      const value = "value" in node ? node.value : null;
      const source = text.slice(start.offset, end.offset);
      return { kind: "scalar", line, text: source, value, isKeyword: node.type === "Boolean" };
    }
  }
}

function createSyntaxError(text: string, offset: number, line?: number): InputError {
  const [rest] = text.slice(offset).trimStart().split("\n", 1);
  const subject = { location: { line } };
  if (/^[\]}]/.test(rest) && text.slice(0, offset).trimEnd().endsWith(",")) {
    return createInputError("json.trailingComma", { bracket: rest[0] }, subject);
  }
  return /^\/[/*]/.test(rest)
    ? createInputError("json.comment", {}, subject)
    : createInputError("json.syntax", { text: rest }, subject);
}

export function parseJsonTree(text: string): SyntaxTree {
  try {
    return convertNode(parse(text, { mode: "json" }).body, text);
  } catch (error) {
    const { line, offset = 0, message } = error as Error & { line?: number; offset?: number };
    if (/end of input|EOF/.test(message) || text.slice(offset).trim() === "") {
      const lastLine = text.trimEnd().split("\n").length;
      throw createInputError("json.truncated", {}, { location: { line: lastLine } });
    }
    throw createSyntaxError(text, offset, line);
  }
}
