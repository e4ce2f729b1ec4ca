/**
 * `error`: the input is rejected. `blocking`: no FINAL is issued. `warning`: printed for the captain. `info`: for the
 * sender only.
 */
export const SEVERITIES = ["error", "blocking", "warning", "info"] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface DiagnosticDefinition<Template extends string = string> {
  severity: Severity;
  /** The syntax is described in `template.ts`. */
  template: Template;
  /** Reports a limit that could not be checked for lack of data. Listed in a plan's `notChecked`. */
  isNotChecked?: boolean;
}

/** Defines catalogue entries of one severity, from a map of code to message template. */
export function defineDiagnostics<const Templates extends Record<string, string>>(
  severity: Severity,
  templates: Templates,
  options: Pick<DiagnosticDefinition, "isNotChecked"> = {},
): { [Code in keyof Templates]: DiagnosticDefinition<Templates[Code]> } {
  const entries = Object.entries(templates).map(([code, template]) => [
    code,
    { severity, template, ...options },
  ]);
  return Object.fromEntries(entries);
}
