import { sumBy } from "../../../domain/sum.ts";
import { computeMean, type LoadProblem, type LoadUnit } from "../../model/problem.ts";
import type { ObjectiveTerm } from "../term.ts";

function listBallastUnits({ loadUnits, lots }: LoadProblem): (LoadUnit & { index: number })[] {
  return loadUnits.flatMap((unit, index) => (lots[unit.lot].ballast ? { ...unit, index } : []));
}

/** The weight of the loaded ballast, each item counted once. */
export const ballastTerm: ObjectiveTerm<"ballast"> = {
  kind: "ballast",
  temperatureProfile: "tieBreak",
  estimateScale: (problem) => computeMean(listBallastUnits(problem).map(({ weight }) => weight)),
  measure: ({ legs }, { flight }) => {
    const items = flight.items.filter((item) => item.ballast);
    const placements = items.flatMap((item) =>
      legs[item.firstLeg].placements.filter(({ id }) => id === item.id),
    );
    return sumBy(placements, ({ weight }) => weight);
  },
  createScore: (problem) => {
    const units = listBallastUnits(problem);
    return {
      update: (state) =>
        sumBy(units, (unit) =>
          state.getSlot(unit.index, unit.firstLeg) === state.offSlot ? 0 : unit.weight,
        ),
    };
  },
  formulate: (columns) =>
    listBallastUnits(columns.problem).map(({ lot, weight }) => [columns.lotColumns[lot], weight]),
};
