// Form state is a flight file with an `InputValue` in place of each value that the user has edited.

import { isRecord } from "../../shared/domain/shape/read.ts";
import { formatNumberInput, parseNumberInput } from "../format.ts";
import type { FormFieldError } from "./labels.ts";
import { type FieldPath, type FormField, getValueAt } from "./schema.ts";

export const YES = "yes";
export const NO = "no";

const INVALID_NUMBER_MESSAGE =
  "Expected a number without a thousands separator, such as 3079 or 3079.5. For three decimals, append a 0.";

export class InputValue {
  readonly text: string;
  /** Undefined for empty text, and NaN for an invalid number. */
  readonly value: unknown;

  constructor(field: FormField, text: string) {
    this.text = text;
    this.value = text.trim() === "" ? undefined : parseInputText(field, text.trim());
  }
}

function parseInputText(field: FormField, text: string): unknown {
  switch (field.kind) {
    case "number":
      return parseNumberInput(text);
    case "boolean":
      return text === YES;
    case "stringList":
      return text.match(field.hasSpaces ? /[^\s,]+(?: +[^\s,]+)*/g : /[^\s,]+/g) ?? undefined;
    default:
      return text;
  }
}

export function toInputText(value: unknown): string {
  if (value instanceof InputValue) {
    return value.text;
  }
  if (typeof value === "boolean") {
    return value ? YES : NO;
  }
  return typeof value === "number" ? formatNumberInput(value) : [value ?? []].flat().join(", ");
}

/** Returns a copy of `data` with `value` at the path, creating missing parent objects. */
export function setValueAt(data: unknown, [key, ...rest]: FieldPath, value: unknown): unknown {
  if (key === undefined) {
    return value;
  }
  const child = setValueAt(getValueAt(data, [key]), rest, value);
  return Array.isArray(data)
    ? Object.assign([...data], { [key]: child })
    : { ...(data as object), [key]: child };
}

/**
 * Converts form state to a flight file. Unedited values are preserved, and a group whose inputs were all cleared is
 * removed.
 */
export function parseFormState(formState: unknown): { file: unknown; errors: FormFieldError[] } {
  const errors: FormFieldError[] = [];
  const resolveValue = (value: unknown, path: FieldPath): unknown => {
    if (value instanceof InputValue) {
      if (Number.isNaN(value.value)) {
        errors.push({ path, message: INVALID_NUMBER_MESSAGE });
      }
      return value.value;
    }
    if (Array.isArray(value)) {
      return value.map((entry, index) => resolveValue(entry, [...path, index]) ?? {});
    }
    // Preserve the identity of an embedded (frozen) aircraft, because the parser caches it by reference.
    if (!isRecord(value) || Object.isFrozen(value) || Object.keys(value).length === 0) {
      return value;
    }
    const entries = Object.entries(value).map(([key, entry]) => [key, resolveValue(entry, [...path, key])]);
    const definedEntries = entries.filter(([, entry]) => entry !== undefined);
    return definedEntries.length > 0 ? Object.fromEntries(definedEntries) : undefined;
  };
  return { file: resolveValue(formState, []), errors };
}
