// The message template language of the catalogue.
//
//   {name}             A string, a number, or a list joined with "and".
//   {name:quote}       The same, with each string quoted and escaped. Use it for users' text.
//   {name:or}          A list joined with "or". `{name:quoteOr}` also quotes its entries.
//   {name:item|items}  The singular or the plural, by a number or by the length of a list.
//   [[ ... ]]          An optional segment. It is omitted unless each of its parameters has a value.

import { formatList, formatNumber, quote } from "../format.ts";

export type ParameterValue = string | number | readonly string[];
export type ParameterValues = Readonly<Record<string, ParameterValue | undefined>>;

/** A brace that is followed by a space or a quotation mark is literal text, as in `{ id, position }`. */
type ParameterName<Placeholder> = Placeholder extends `${" " | '"'}${string}`
  ? never
  : Placeholder extends `${infer Name}:${string}`
    ? Name
    : Placeholder;

export type ParameterNames<Template> = Template extends `${string}{${infer Placeholder}}${infer Rest}`
  ? ParameterName<Placeholder> | ParameterNames<Rest>
  : never;

export type WithoutOptionalSegments<Template> = Template extends `${infer Before}[[${string}]]${infer After}`
  ? `${Before}${WithoutOptionalSegments<After>}`
  : Template;

const PLACEHOLDER = /\{(\w+)(?::([^}]+))?\}/g;
const OPTIONAL_SEGMENT = /\[\[(.*?)\]\]/gs;

/** Parameter values are inserted in one pass, so braces in users' text are never interpreted. */
export function formatTemplate(template: string, parameters: ParameterValues): string {
  const isComplete = (segment: string): boolean =>
    [...segment.matchAll(PLACEHOLDER)].every(([, name]) => hasValue(parameters[name]));
  return template
    .replace(OPTIONAL_SEGMENT, (_, segment: string) => (isComplete(segment) ? segment : ""))
    .replace(PLACEHOLDER, (_, name: string, format = "") => formatValue(parameters[name] ?? "", format));
}

function hasValue(value: ParameterValue | undefined): boolean {
  return typeof value === "object" ? value.length > 0 : value !== undefined;
}

function formatValue(value: ParameterValue, format: string): string {
  if (format.includes("|")) {
    return format.split("|")[(typeof value === "object" ? value.length : value) === 1 ? 0 : 1];
  }
  if (typeof value === "number") {
    return formatNumber(value);
  }
  const entries = typeof value === "string" ? [value] : value;
  const isQuoted = format === "quote" || format === "quoteOr";
  return formatList(
    isQuoted ? entries.map(quote) : entries,
    format === "or" || format === "quoteOr" ? "or" : "and",
  );
}
