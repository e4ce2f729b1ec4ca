import { expect } from "vitest";

export function listCodes(diagnostics = []) {
  return diagnostics.map(({ code }) => code);
}

/** Matches a diagnostic, or an entry of `errors`, that has `code` and at least the given `parameters` and `fields`. */
export function matchDiagnostic(code, parameters = {}, fields = {}) {
  return expect.objectContaining({ code, parameters: expect.objectContaining(parameters), ...fields });
}
