import { isNotChecked, listWarningMessages } from "../domain/diagnostics/format.ts";
import type { FormattedDiagnostic } from "../domain/diagnostics/schema.ts";
import type { Flight } from "../domain/flight.ts";
import type { Placement, PlanLeg } from "../domain/plan.ts";
import { computeTargetArm, computeTargetBand } from "../domain/tables.ts";
import { checkRules } from "./check-rules.ts";
import { countTidiness } from "./costs/tidiness.ts";
import { estimateFuelSaving } from "./costs/trim.ts";
import type { LegLoad, PlacedLoad } from "./leg-load.ts";
import { findExcursion } from "./rules/envelope.ts";
import { computeUnderload } from "./rules/max-weight.ts";
import { listProtrudingItemIds } from "./rules/protrusion.ts";
import type { LoadedLeg } from "./rules/rule.ts";
import { computeStabiliserTrim } from "./rules/table.ts";
import { buildPlanCg, computeStates } from "./states.ts";
import type { GroundOperations } from "./stops.ts";

function toPlacement({ item, slot, weight, pieces }: PlacedLoad): Placement {
  return { id: item.id, position: slot.id, weight, ...(item.pieces > 1 && { pieces }) };
}

export function buildLoadedLeg(flight: Flight, route: LegLoad[], index: number): LoadedLeg {
  const states = computeStates(flight.aircraft, flight.legs[index], route[index].loads);
  const excursion = findExcursion(flight, index, states);
  return { flight, index, aboard: route[index], route, states, excursion };
}

function computeStabiliserSettings({ flight, states }: LoadedLeg): Partial<PlanLeg> {
  const tables = flight.aircraft.stabiliserTrims;
  const settings = tables.map((table) => computeStabiliserTrim(flight, table, states.takeOff).setting);
  const namedSettings = tables.flatMap(({ name }, index) => {
    const trim = settings[index];
    return name === undefined || trim === undefined ? [] : { name, trim };
  });
  return {
    ...(settings[0] !== undefined && { stabiliserTrim: settings[0] }),
    ...(namedSettings.length > 0 && { stabiliserTrims: namedSettings }),
  };
}

/** Computes one leg's values and checks. */
export function checkLeg(
  leg: LoadedLeg,
  ground: GroundOperations,
  diagnostics: FormattedDiagnostic[],
): PlanLeg {
  const { flight, index, aboard, states, excursion } = leg;
  const { at } = flight.aircraft.target;
  const target = computeTargetArm(flight.aircraft, states[at].weight);
  const protruding = listProtrudingItemIds(flight, aboard);
  const fuelSaving = estimateFuelSaving(flight, flight.legs[index], states);
  return {
    from: flight.legs[index].from,
    to: flight.legs[index].to,
    placements: aboard.loads.map(toPlacement),
    states,
    ...(protruding.length > 0 && { protruding }),
    ...(excursion && { cgExcursion: excursion }),
    ...(target !== undefined && {
      target: {
        ...buildPlanCg(flight.aircraft, states[at].weight, target),
        at,
        ...(flight.aircraft.target.band && { band: computeTargetBand(flight.aircraft, states[at].weight) }),
      },
    }),
    ...computeUnderload(states),
    ...computeStabiliserSettings(leg),
    ...ground,
    tidiness: countTidiness(flight, aboard),
    ...(fuelSaving && { fuelSaving }),
    checks: checkRules(leg),
    warnings: listWarningMessages(diagnostics.filter((diagnostic) => !isNotChecked(diagnostic))),
    // Most aircraft have no taxi envelope, so only the plan's list reports it.
    notChecked: listWarningMessages(
      diagnostics.filter(isNotChecked).filter(({ code }) => code !== "envelope.missingForTaxi"),
    ),
  };
}
