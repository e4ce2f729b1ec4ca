// Chooses the diagnostic for a value that does not match its schema.

import * as z from "zod";
import { findClosestName } from "../closest-name.ts";
import type { PathReporter } from "../diagnostic-collector.ts";
import { formatList, quote } from "../format.ts";
import { MIN_POSITIVE_VALUE } from "../input-limits.ts";
import { getFormatDescription } from "./string-formats.ts";

export type ValueSchema = z.core.$ZodType;

const TYPE_NAMES: Record<string, string> = {
  number: "a number",
  boolean: "true or false",
  array: "a list",
  record: "an object",
};

/** A shorter option, such as a unit, is too easily the wrong guess: "mm" is one edit from "m". */
const MIN_SUGGESTION_LENGTH = 4;

export function rejectValue(
  schema: ValueSchema,
  value: unknown,
  issue: z.core.$ZodIssue,
  reporter: PathReporter,
): void {
  const expected = describeSchema(schema);
  const actual = describeValue(value);
  if (value === undefined) {
    reporter.reject(reporter.path.includes("units") ? "field.unitMissing" : "field.missing", { expected });
  } else if (issue.code === "too_small" || issue.code === "too_big") {
    rejectOutOfRange(value, issue, reporter);
  } else if (issue.code === "invalid_format") {
    reporter.reject("value.invalidFormat", { expected, ...actual });
  } else if (issue.code === "invalid_value") {
    const match = typeof value === "string" ? findClosestName(value, issue.values.map(String)) : undefined;
    const suggestion = match && match.length >= MIN_SUGGESTION_LENGTH ? match : undefined;
    reporter.reject("value.unknownOption", { expected, ...actual, suggestion });
  } else if (schema instanceof z.ZodNumber && typeof value === "number") {
    const numberType = Number.isFinite(value) ? "an integer" : "a finite number";
    reporter.reject("value.wrongType", { expected: numberType, ...actual });
  } else if (schema instanceof z.ZodNumber && typeof value === "string") {
    reporter.reject("value.textForNumber", { received: value });
  } else if (typeof value === "number" && Number.isFinite(value) && isTextSchema(schema)) {
    reporter.reject("value.numberForText", { received: value });
  } else {
    reporter.reject("value.wrongType", { expected, ...actual });
  }
}

function rejectOutOfRange(
  value: unknown,
  issue: z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig,
  reporter: PathReporter,
): void {
  if (issue.code === "too_big" && typeof value === "string") {
    reporter.reject("value.tooLong", { length: value.length, maxLength: Number(issue.maximum) });
  } else if (issue.code === "too_big") {
    reporter.reject("value.tooLarge", { ...describeValue(value), max: Number(issue.maximum) });
  } else if (typeof value === "string") {
    reporter.reject("value.empty");
  } else if (issue.minimum === MIN_POSITIVE_VALUE && Number(value) <= 0) {
    reporter.reject("value.notPositive", describeValue(value));
  } else {
    reporter.reject("value.tooSmall", { ...describeValue(value), min: Number(issue.minimum) });
  }
}

function isTextSchema(schema: ValueSchema): boolean {
  return schema instanceof z.ZodUnion ? isTextSchema(schema.options[0]) : schema instanceof z.ZodString;
}

/** The type or the options that a schema accepts, as a noun phrase. */
function describeSchema(schema: ValueSchema): string {
  if (schema instanceof z.ZodEnum || schema instanceof z.ZodLiteral) {
    const options = [...schema._zod.values].map((option) =>
      typeof option === "string" ? quote(option) : String(option),
    );
    return formatList(options, "or");
  }
  if (schema instanceof z.ZodDiscriminatedUnion) {
    return "an object with id and kind";
  }
  if (schema instanceof z.ZodUnion) {
    return [...new Set(schema.options.map(describeSchema))].join(", or ");
  }
  if (schema instanceof z.ZodObject) {
    const fields = Object.keys(schema.shape);
    const required = fields.filter((field) => !z.safeParse(schema.shape[field], undefined).success);
    return required.length > 0
      ? `an object with ${formatList(required)}`
      : `an object of ${formatList(fields, "or")}`;
  }
  return getFormatDescription(schema) ?? TYPE_NAMES[schema._zod.def.type] ?? "text";
}

/** A parameter can hold a string or a finite number. Any other value is named in `receivedType`. */
function describeValue(value: unknown): { received?: string | number; receivedType?: string } {
  if (typeof value === "string" || (typeof value === "number" && Number.isFinite(value))) {
    return { received: value };
  }
  if (typeof value === "object" && value !== null) {
    return { receivedType: Array.isArray(value) ? "a list" : "an object" };
  }
  return { receivedType: typeof value === "function" ? "a function" : String(value) };
}
