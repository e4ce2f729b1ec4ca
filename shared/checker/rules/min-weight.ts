import { STATES } from "../../domain/aircraft.ts";
import { checkMinimum } from "../checks.ts";
import { STATE_LABELS } from "../format.ts";
import type { CheckRule } from "./rule.ts";

export const minWeightRule: CheckRule<"minWeight"> = {
  kind: "minWeight",
  checkAircraft: ({ flight, index, states }) =>
    STATES.flatMap((name) => {
      const min = flight.legs[index].minWeights[name];
      const subject = { id: `${name}.minWeight`, kind: "minWeight", state: name, unit: flight.units.weight };
      return min === undefined
        ? []
        : checkMinimum(subject, states[name].weight, min, () => `The ${STATE_LABELS[name]} weight`);
    }),
};
