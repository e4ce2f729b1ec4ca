import { areAdjacent } from "../../../checker/geometry.ts";
import type { ConstraintBuilder } from "./constraint-builder.ts";

export const nextToBuilder: ConstraintBuilder<"nextTo"> = {
  kind: "nextTo",
  buildPairRules: ({ aircraft, items }) => [
    {
      getLabel: ({ id, nextTo = 0 }) => ({
        id,
        name: `the need for ${id} to be next to ${items[nextTo].id}`,
      }),
      needsCounterpart: true,
      isSubject: (item) => item.nextTo !== undefined,
      isCounterpart: (subject, other) => subject.nextTo === other.index,
      hasConflict: (subject, counterpart) => !areAdjacent(aircraft, subject, counterpart),
    },
  ],
};
