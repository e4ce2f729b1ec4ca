// Converts a syntax tree to data. The schema determines a scalar's type: `1E3` is a number for a weight and a string
// for an id.

import * as z from "zod";
import { aircraftFileSchema } from "../../domain/aircraft-file.ts";
import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import type { Path } from "../../domain/diagnostics/location.ts";
import { normaliseId } from "../../domain/fields.ts";
import { flightFileSchema } from "../../domain/flight-file.ts";
import { getFieldSchema, isRecord } from "../../domain/shape/read.ts";
import { listSchemaAlternatives, type ValueSchema } from "../schemas.ts";
import type { FileKind, RawInput } from "../types.ts";
import { detectDataKind } from "./kind.ts";
import { findLineAtPath, type ScalarNode, type SyntaxTree } from "./tree.ts";

function convertScalar({ text, value, isKeyword }: ScalarNode, schemas: ValueSchema[]): unknown {
  if (value !== null && !isKeyword && schemas.some((schema) => schema._zod.def.type === "string")) {
    return text;
  }
  if (/^(?:yes|no)$/i.test(text) && schemas.some((schema) => schema instanceof z.ZodBoolean)) {
    return text.toLowerCase() === "yes";
  }
  return value;
}

const SCHEMAS = { aircraft: aircraftFileSchema, flight: flightFileSchema, loadList: flightFileSchema };

function detectTreeKind(tree: SyntaxTree): FileKind {
  const fields = tree.kind === "mapping" ? tree.entries.map(({ key }) => [key, true]) : [];
  return detectDataKind(Object.fromEntries(fields));
}

/** `schema` defaults to that of the detected file kind. */
export function convertTree(tree: SyntaxTree, schema?: ValueSchema): RawInput {
  // A bare list of items is read as a file that has only `load`.
  const { line } = tree;
  const root: SyntaxTree =
    tree.kind === "list" ? { kind: "mapping", line, entries: [{ key: "load", line, value: tree }] } : tree;
  const kind = detectTreeKind(root);
  const diagnostics: Diagnostic[] = [];

  function convertNode(tree: SyntaxTree, schemas: ValueSchema[], path: Path): unknown {
    if (tree.kind === "scalar") {
      return convertScalar(tree, schemas);
    }
    if (tree.kind === "list") {
      const elements = schemas.flatMap((candidate) =>
        candidate instanceof z.ZodArray ? listSchemaAlternatives(candidate.element) : [],
      );
      return tree.items.map((item, index) => convertNode(item, elements, [...path, index]));
    }
    const firstLines = new Map<string, number>();
    const fields = tree.entries.map(({ key, value, line }) => {
      const firstLine = firstLines.get(key);
      if (firstLine !== undefined) {
        const subject = { path: [...path, key], location: { line } };
        diagnostics.push(createDiagnostic("file.repeatedKey", { key, firstLine }, subject));
      }
      firstLines.set(key, firstLine ?? line);
      const field = schemas.flatMap((candidate) => listSchemaAlternatives(getFieldSchema(candidate, key)));
      return [key, convertNode(value, field, [...path, key])];
    });
    return Object.fromEntries(fields);
  }

  const data = convertNode(root, [schema ?? SCHEMAS[kind]], []);
  const getText = (key: string): string | undefined =>
    isRecord(data) && typeof data[key] === "string" ? data[key] : undefined;
  const flight = getText("flight");
  return {
    kind,
    data,
    flightReference: {
      flight: flight && normaliseId(flight),
      date: getText("date"),
      registration: getText("registration"),
      aircraft: getText("aircraft"),
    },
    locate: (diagnostic) => ({
      ...diagnostic,
      location: { line: findLineAtPath(root, diagnostic.path ?? []) },
    }),
    diagnostics,
  };
}
