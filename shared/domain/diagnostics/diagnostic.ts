import { CATALOGUE, type DiagnosticCode } from "./catalogue/index.ts";
import type { Reference } from "./location.ts";
import type { ParameterNames, ParameterValue, ParameterValues, WithoutOptionalSegments } from "./template.ts";

/** What a diagnostic is about. A template can print `{itemIds}`, `{related}`, and its own path or table cell as `{location}`. */
export interface DiagnosticSubject extends Reference {
  /** Index in `Flight.legs`. Undefined if the diagnostic applies to every leg. */
  legIndex?: number;
  itemIds?: readonly string[];
  /** A second value that is involved, such as the first use of a repeated id. */
  related?: Reference;
}

/** An error, a warning, an unchecked limit or a note. The catalogue has its severity and its message template. */
export interface Diagnostic extends DiagnosticSubject {
  code: DiagnosticCode;
  parameters: ParameterValues;
}

type MessageTemplate<Code extends DiagnosticCode> = (typeof CATALOGUE)[Code]["template"];
type ExplicitParameterNames<Template> = Exclude<ParameterNames<Template>, "itemIds" | "location" | "related">;

/** Inferred from the placeholders of the code's template, so a missing parameter is a compile error. */
export type DiagnosticParameters<Code extends DiagnosticCode> = {
  [Name in ExplicitParameterNames<WithoutOptionalSegments<MessageTemplate<Code>>>]: ParameterValue;
} & { [Name in ExplicitParameterNames<MessageTemplate<Code>>]?: ParameterValue };

/** The arguments that follow a code. Both can be omitted if its template has no required parameter. */
export type DiagnosticArguments<Code extends DiagnosticCode> =
  Record<never, never> extends DiagnosticParameters<Code>
    ? [parameters?: DiagnosticParameters<Code>, subject?: DiagnosticSubject]
    : [parameters: DiagnosticParameters<Code>, subject?: DiagnosticSubject];

export function createDiagnostic<Code extends DiagnosticCode>(
  code: Code,
  ...[parameters, subject]: DiagnosticArguments<Code>
): Diagnostic {
  return { code, parameters: parameters ?? {}, ...subject };
}

export function isError({ code }: Diagnostic): boolean {
  return CATALOGUE[code].severity === "error";
}
