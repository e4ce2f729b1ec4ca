// Resolves a field name against a schema, so that a spreadsheet can hold every field of the JSON format.

import * as z from "zod";
import type { Path } from "../../../domain/diagnostics/location.ts";
import { type Dimension, getDimension } from "../../../domain/dimensions.ts";
import { INPUT_LIMITS } from "../../../domain/input-limits.ts";
import { listSchemaAlternatives, type ValueSchema } from "../../schemas.ts";
import type { RawRecord } from "../../types.ts";

/** A schema field whose value fits in one cell. */
export interface SchemaLeaf {
  path: Path;
  kind: "text" | "keyword" | "list" | "numbers" | "boolean" | "number";
  dimension?: Dimension;
  /** The allowed values, if `kind` is "keyword". */
  choices?: string[];
}

/** `schemas` has several entries if the field at `path` is a union. */
export interface SchemaMatch {
  path: Path;
  schemas: ValueSchema[];
}

const MAX_WORDS = 12;

/** `fuel.tanks["left wing"]` and `fuel tanks left wing` have the same words. */
export function splitPathWords(name: string): string[] {
  return name.match(/(?:[^\s.:[\]"]|(?<=\d)\.(?=\d[^\s.]*\s))+/g) ?? [];
}

const KEY_CACHE = new WeakMap<ValueSchema, Map<string, string>>();

/** Maps the lower-case form of each key to the key. */
function indexKeys(schema: z.ZodObject): Map<string, string> {
  const keys =
    KEY_CACHE.get(schema) ?? new Map(Object.keys(schema.shape).map((key) => [key.toLowerCase(), key]));
  KEY_CACHE.set(schema, keys);
  return keys;
}

/** Returns each child of `schema` that a prefix of `words` names, with the length of that prefix. */
function listChildMatches(
  schema: ValueSchema,
  words: string[],
): { segment: string | number; childSchema: ValueSchema; wordCount: number }[] {
  if (schema instanceof z.ZodArray) {
    // Array entries are numbered from 1. Without a number, the name refers to the first entry.
    const ordinal = /^[1-9]\d*$/.test(words[0]) ? Number(words[0]) : undefined;
    const match = { segment: (ordinal ?? 1) - 1, childSchema: schema.element, wordCount: ordinal ? 1 : 0 };
    return match.segment < INPUT_LIMITS.listEntries ? [match] : [];
  }
  if (schema instanceof z.ZodRecord) {
    return words.map((_, index) => ({
      segment: words.slice(0, index + 1).join(" "),
      childSchema: schema.valueType,
      wordCount: index + 1,
    }));
  }
  if (!(schema instanceof z.ZodObject)) {
    return [];
  }
  const keys = indexKeys(schema);
  let name = "";
  return words.flatMap((word, index) => {
    name += word.toLowerCase().replace(/[-_]/g, "");
    const key = keys.get(name);
    return key ? { segment: key, childSchema: schema.shape[key], wordCount: index + 1 } : [];
  });
}

/** Returns every path in `schema` that `words` can name, with the shortest record keys first. */
export function findSchemaMatches(schema: ValueSchema, words: string[], path: Path = []): SchemaMatch[] {
  const schemas = listSchemaAlternatives(schema);
  if (words.length === 0 || words.length > MAX_WORDS) {
    return words.length === 0 ? [{ path, schemas }] : [];
  }
  return schemas
    .flatMap((option) => listChildMatches(option, words))
    .flatMap(({ segment, childSchema, wordCount }) =>
      findSchemaMatches(childSchema, words.slice(wordCount), [...path, segment]),
    );
}

function inferLeafKind(schemas: ValueSchema[]): SchemaLeaf["kind"] | undefined {
  const hasType = (...types: string[]): boolean => schemas.some(({ _zod }) => types.includes(_zod.def.type));
  const elementKind = schemas
    .map((option) => option instanceof z.ZodArray && inferLeafKind(listSchemaAlternatives(option.element)))
    .find(Boolean);
  if (elementKind) {
    return elementKind === "number" ? "numbers" : "list";
  }
  if (hasType("string")) {
    return "text";
  }
  if (
    hasType("number") ||
    schemas.some((option) => option instanceof z.ZodLiteral && typeof option.value === "number")
  ) {
    return "number";
  }
  return hasType("boolean") ? "boolean" : hasType("enum", "literal") ? "keyword" : undefined;
}

export function findSchemaLeaf(schema: ValueSchema, words: string[]): SchemaLeaf | undefined {
  for (const { path, schemas } of findSchemaMatches(schema, words)) {
    const kind = path.length > 0 ? inferLeafKind(schemas) : undefined;
    if (kind) {
      const choices = schemas.flatMap((option) =>
        option instanceof z.ZodEnum
          ? option.options.map(String)
          : option instanceof z.ZodLiteral
            ? String(option.value)
            : [],
      );
      return { path, kind, dimension: schemas.map(getDimension).find(Boolean), choices };
    }
  }
  return undefined;
}

/** Creates objects without a prototype, since keys such as zone and tank names are user input. */
export function setAtPath(data: RawRecord, [segment, ...rest]: Path, value: unknown): void {
  if (rest.length === 0) {
    data[segment] = value;
    return;
  }
  if (!Object.hasOwn(data, segment) || typeof data[segment] !== "object") {
    data[segment] = typeof rest[0] === "number" ? [] : Object.create(null);
  }
  const child = data[segment];
  // Skipped entries become empty objects, so that validation reports their missing fields.
  while (Array.isArray(child) && child.length < Number(rest[0])) {
    child.push({});
  }
  setAtPath(child as RawRecord, rest, value);
}
