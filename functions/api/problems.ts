// RFC 9457 problem details. A route throws an `ApiProblem`, and the app's error handler sends it.

import { STATUS_CODES } from "node:http";
import type { $ZodIssue } from "zod/v4/core";
import { createDiagnostic } from "../../shared/domain/diagnostics/diagnostic.ts";
import type { Path } from "../../shared/domain/diagnostics/location.ts";
import { formatProblem, InputError, type Problem } from "../../shared/domain/errors.ts";
import type { Plan } from "../../shared/domain/plan.ts";
import { explainUnsafePlan } from "../../shared/service/state-machine/placements.ts";
import type { ProblemBody } from "./schemas.ts";

type ProblemExtensions = Omit<ProblemBody, "type" | "title" | "status" | "detail">;

export class ApiProblem extends Error {
  readonly body: ProblemBody;

  constructor(status: number, detail: string, extensions: ProblemExtensions = {}) {
    super(detail);
    // With the type `about:blank`, the title must be the HTTP reason phrase.
    const title = STATUS_CODES[status] ?? "Error";
    this.body = { type: "about:blank", title, status, detail, ...extensions };
  }
}

export function createInputProblem(errors: Problem[], file?: string, status = 400): ApiProblem {
  const suffix = errors.length > 1 ? ` (and ${errors.length - 1} more)` : "";
  return new ApiProblem(status, `${formatProblem(errors[0], file)}${suffix}`, { file, errors });
}

/** `rule` is Zod's issue code, such as `too_small`. */
export function createSchemaError(issues: readonly $ZodIssue[]): InputError {
  const diagnostics = issues.slice(0, 100).map(({ code, path, message }) => {
    const parameters = { rule: code, detail: message };
    return createDiagnostic("request.invalidValue", parameters, { path: path as Path });
  });
  return new InputError(diagnostics);
}

export function createUnsafePlanProblem(plan: Plan): ApiProblem {
  return new ApiProblem(422, explainUnsafePlan(plan), { plan });
}

export function createUnknownFlightProblem({ date, name }: { date: string; name: string }): ApiProblem {
  return new ApiProblem(404, `There is no flight ${name} on ${date}.`);
}
