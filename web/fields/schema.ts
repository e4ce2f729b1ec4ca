// Derives form fields from the flight schema, so that forms and comparisons cover every field.

import * as z from "zod";
import { type Dimension, getDimension } from "../../shared/domain/dimensions.ts";
import { flightFileSchema } from "../../shared/domain/flight-file.ts";
import { INPUT_LIMITS } from "../../shared/domain/input-limits.ts";
import { isRecord, selectUnionOption } from "../../shared/domain/shape/read.ts";

export type PathSegment = string | number;
/** Path from the root of a flight file: `["legs", 0, "fuel", "trip"]`. */
export type FieldPath = PathSegment[];

type ZodSchema = z.core.$ZodType;

export type FormField =
  | { kind: "boolean" }
  | { kind: "text"; isLong: boolean }
  /** A string list entered in one input, separated by commas, or also by spaces unless `hasSpaces` is true. */
  | { kind: "stringList"; hasSpaces: boolean }
  | { kind: "number"; dimension?: Dimension; isSigned: boolean }
  | { kind: "choice"; choices: string[] }
  | { kind: "group"; fields: Record<string, ZodSchema> }
  /** List entries are keyed by index, and table entries by name. */
  | { kind: "list" | "table"; entry: ZodSchema };

/** For a union schema, `value` selects the member. */
function describeSchema(schema: ZodSchema, value: unknown): FormField {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) {
    return describeSchema(schema.unwrap(), value);
  }
  if (schema instanceof z.ZodUnion) {
    const wordList = schema.options
      .map((option) => describeSchema(option, value))
      .find(({ kind }) => kind === "stringList");
    return wordList ?? describeSchema(selectUnionOption(schema, value) ?? schema.options[0], value);
  }
  if (schema instanceof z.ZodArray) {
    return schema.element instanceof z.ZodString
      ? { kind: "stringList", hasSpaces: schema.element.format !== "regex" }
      : { kind: "list", entry: schema.element };
  }
  if (schema instanceof z.ZodRecord) {
    return { kind: "table", entry: schema.valueType };
  }
  if (schema instanceof z.ZodObject) {
    return { kind: "group", fields: schema.shape };
  }
  if (schema instanceof z.ZodEnum) {
    return { kind: "choice", choices: schema.options.map(String) };
  }
  if (schema instanceof z.ZodNumber) {
    return { kind: "number", dimension: getDimension(schema), isSigned: (schema.minValue ?? -1) < 0 };
  }
  if (schema instanceof z.ZodBoolean) {
    return { kind: "boolean" };
  }
  return {
    kind: "text",
    isLong: schema instanceof z.ZodString && (schema.maxLength ?? 0) > INPUT_LIMITS.textLength,
  };
}

export function getValueAt(data: unknown, path: FieldPath): unknown {
  return path.reduce(
    (value, key) =>
      (isRecord(value) || Array.isArray(value)) && Object.hasOwn(value, key)
        ? (value as Record<PathSegment, unknown>)[key]
        : undefined,
    data,
  );
}

/** Undefined if the schema has no field at `path`. */
export function findField(file: unknown, path: FieldPath): FormField | undefined {
  if (path.length === 0) {
    return describeSchema(flightFileSchema, file);
  }
  const parent = findField(file, path.slice(0, -1));
  const schema =
    parent?.kind === "group"
      ? (getValueAt(parent.fields, path.slice(-1)) as ZodSchema | undefined)
      : parent && "entry" in parent
        ? parent.entry
        : undefined;
  return schema && describeSchema(schema, getValueAt(file, path));
}

/** Returns the field names of the group at `path`, in schema order. */
export function listFieldNames(file: unknown, path: FieldPath): string[] {
  const field = findField(file, path);
  return field?.kind === "group" ? Object.keys(field.fields) : [];
}

export function isWithinPath(path: FieldPath, prefix: FieldPath): boolean {
  return prefix.every((key, index) => path[index] === key);
}
