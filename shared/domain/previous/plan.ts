// Parses a previous plan, and verifies that it belongs to the flight.

import * as z from "zod";
import { createDiagnostic, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { InputError } from "../errors.ts";
import type { Flight } from "../flight.ts";
import { isSameFlightNumber } from "../flight-number.ts";
import { planSchema } from "../plan.ts";

const previousPlanSchema = planSchema
  .pick({ flight: true, date: true, aircraft: true, units: true, leftBehind: true, unnamedItems: true })
  .extend({ legs: z.array(planSchema.shape.legs.element.pick({ from: true, to: true, placements: true })) });

/** The subset of `Plan` that replanning needs. */
export type PreviousPlan = z.infer<typeof previousPlanSchema>;

export function createPreviousPlanError(diagnostic: Diagnostic, file = "previous"): InputError {
  return new InputError([diagnostic], { file });
}

/** `content` is a plan object or its JSON bytes. */
export function parsePreviousPlan(content: unknown, file?: string): PreviousPlan {
  const json = content instanceof Uint8Array ? parseJson(content) : content;
  const { data, error } = previousPlanSchema.safeParse(json);
  if (error) {
    const path = error.issues[0].path.filter((key) => typeof key !== "symbol");
    throw createPreviousPlanError(createDiagnostic("previous.notAPlan", {}, { path }), file);
  }
  return data;
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

/** For each leg of `flight`, the index of the leg in `plan` with the same departure airport, or -1. */
export function matchLegs(flight: Flight, plan: PreviousPlan, file?: string): number[] {
  if (!isSameFlightNumber(plan.flight, flight.flight) || plan.date !== flight.date) {
    const parameters = {
      expectedFlight: flight.flight,
      expectedDate: flight.date,
      receivedFlight: plan.flight,
      receivedDate: plan.date,
    };
    throw createPreviousPlanError(createDiagnostic("previous.otherFlight", parameters), file);
  }
  if (plan.legs.length === 0) {
    throw createPreviousPlanError(createDiagnostic("previous.noLegs", {}, { path: ["legs"] }), file);
  }
  let startIndex = 0;
  const planLegIndexes = flight.legs.map(({ from }) => {
    const planLegIndex = plan.legs.findIndex((leg, index) => index >= startIndex && leg.from === from);
    startIndex = Math.max(startIndex, planLegIndex + 1);
    return planLegIndex;
  });
  if (planLegIndexes[0] === -1) {
    const airport = flight.legs[0].from;
    const error = createDiagnostic("previous.otherOrigin", { airport }, { path: ["legs"] });
    throw createPreviousPlanError(error, file);
  }
  return planLegIndexes;
}
