import * as z from "zod";
import { findClosestName } from "../closest-name.ts";
import { INVALID_TEXT, type PathReporter } from "../diagnostic-collector.ts";
import { rejectValue, type ValueSchema } from "./mismatch.ts";

/** An unvalidated object in the shape of the JSON formats. */
export type RawRecord = Record<string, unknown>;

/**
 * Parses `data` with `schema`, and reports each invalid value. An invalid value is replaced by a placeholder (NaN,
 * `INVALID_TEXT`, or a list or object of these), so that the rest can be validated in the same pass. Comparisons with
 * NaN are false, so a check that tests for the error condition does not report a placeholder.
 */
export function readShape<Output>(schema: z.ZodType<Output>, data: unknown, reporter: PathReporter): Output {
  return readValue(schema, data, reporter) as Output;
}

/** The schema of the field `key` of an object or record schema. */
export function getFieldSchema(schema: ValueSchema, key: string): ValueSchema | undefined {
  if (schema instanceof z.ZodObject) {
    return Object.hasOwn(schema.shape, key) ? schema.shape[key] : undefined;
  }
  return schema instanceof z.ZodRecord ? schema.valueType : undefined;
}

export function mapValues<Value>(
  record: Record<string, Value>,
  map: (value: Value, key: string) => unknown,
): object {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}

export function isRecord(value: unknown): value is RawRecord {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function readValue(schema: ValueSchema, value: unknown, reporter: PathReporter): unknown {
  const result = z.safeParse(schema, value);
  if (result.success) {
    return result.data;
  }
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodNullable) {
    return readValue(schema.unwrap(), value, reporter);
  }
  if (schema instanceof z.ZodObject && isRecord(value)) {
    return readObject(schema, value, reporter);
  }
  if (schema instanceof z.ZodRecord && isRecord(value)) {
    return mapValues(value, (entry, key) => readValue(schema.valueType, entry, reporter.at(key)));
  }
  if (schema instanceof z.ZodArray && Array.isArray(value)) {
    const entries = Array.from(value, (entry, index) => readValue(schema.element, entry, reporter.at(index)));
    const lengthIssue = result.error.issues.find((issue) => issue.path.length === 0);
    if (lengthIssue?.code !== "too_small") {
      return entries;
    }
    reporter.reject("value.tooFewEntries", { count: value.length, minCount: Number(lengthIssue.minimum) });
    return createPlaceholder(schema);
  }
  if (schema instanceof z.ZodDiscriminatedUnion && isRecord(value)) {
    return readVariant(schema, value, reporter);
  }
  const option = schema instanceof z.ZodUnion ? selectUnionOption(schema, value) : undefined;
  if (option) {
    return readValue(option, value, reporter);
  }
  rejectValue(schema, value, result.error.issues[0], reporter);
  return createPlaceholder(schema);
}

function readObject(schema: z.ZodObject, value: RawRecord, reporter: PathReporter): unknown {
  const fields = Object.keys(schema.shape);
  for (const key of Object.keys(value)) {
    if (!fields.includes(key) && key !== "__proto__") {
      const suggestion = findClosestName(key, fields);
      const choices = suggestion ? undefined : fields.filter((field) => field !== "$schema");
      reporter.at(key).reject("field.unknown", { field: key, suggestion, choices });
    }
  }
  return mapValues(schema.shape, (field, key) => readValue(field, value[key], reporter.at(key)));
}

/** Reads an object whose fields depend on its `kind`. With an unknown kind, the other fields are still read. */
function readVariant(union: z.ZodDiscriminatedUnion, value: RawRecord, reporter: PathReporter): unknown {
  const shapes = (union.options as z.ZodObject[]).map((option) => option.shape);
  const variantShape = (selectUnionOption(union, value) as z.ZodObject | undefined)?.shape;
  const variant = { entity: String(union.meta()?.title), kind: String(value.kind) };
  const fields: Record<string, ValueSchema> = Object.assign({}, ...shapes);
  const variantFields = Object.entries(fields).filter(([key]) => !shapes.every((shape) => key in shape));
  for (const [key, field] of variantFields) {
    fields[key] = variantShape?.[key] ?? z.optional(field);
    if (variantShape && !(key in variantShape) && value[key] !== undefined) {
      reporter.at(key).reject("field.invalidForKind", { ...variant, field: key });
    } else if (value[key] === undefined && !z.safeParse(fields[key], undefined).success) {
      reporter.at(key).reject("field.requiredForKind", { ...variant, field: key });
    }
  }
  const kind = z.enum(shapes.flatMap((shape) => shape.kind.options));
  return readObject(z.object({ ...fields, kind }), value, reporter);
}

/**
 * Selects the option of `union` that has the type of `value`, preferring an option that shares a field with `value`.
 */
export function selectUnionOption(union: z.ZodUnion, value: unknown): ValueSchema | undefined {
  if (union instanceof z.ZodDiscriminatedUnion) {
    return (union.options as z.ZodObject[]).find(({ shape }) =>
      shape.kind.options.includes(Object(value).kind),
    );
  }
  const kind = Array.isArray(value) ? "array" : typeof value;
  const options = flattenOptions(union).filter(({ _zod: { def } }) => {
    return value !== null && (def.type === "record" ? "object" : def.type) === kind;
  });
  const hasCommonField = (option: ValueSchema): boolean =>
    option instanceof z.ZodObject && Object.keys(option.shape).some((key) => key in Object(value));
  return options.find(hasCommonField) ?? options[0];
}

function flattenOptions(schema: ValueSchema): ValueSchema[] {
  return schema instanceof z.ZodUnion ? schema.options.flatMap(flattenOptions) : [schema];
}

function createPlaceholder(schema: ValueSchema): unknown {
  if (schema instanceof z.ZodObject) {
    return mapValues(schema.shape, createPlaceholder);
  }
  if (schema instanceof z.ZodArray) {
    return [createPlaceholder(schema.element)];
  }
  if (schema instanceof z.ZodRecord) {
    return { [INVALID_TEXT]: createPlaceholder(schema.valueType) };
  }
  if (schema instanceof z.ZodUnion) {
    return createPlaceholder(schema.options[0]);
  }
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodNullable) {
    return createPlaceholder(schema.unwrap());
  }
  if (schema instanceof z.ZodOptional) {
    return undefined;
  }
  return schema instanceof z.ZodNumber ? Number.NaN : INVALID_TEXT;
}
