import { isTooClose } from "../../../checker/geometry.ts";
import { mustStayApart } from "../../../checker/rules/segregation.ts";
import { findCommonCode } from "../../../domain/handling-codes.ts";
import type { ConstraintBuilder } from "./constraint-builder.ts";

export const segregationBuilder: ConstraintBuilder<"segregation"> = {
  kind: "segregation",
  buildPairRules: ({ aircraft }) =>
    (aircraft.segregation ?? []).map((rule) => ({
      getLabel: () => ({ id: rule.id, name: `segregation rule ${rule.id}` }),
      isSubject: (item) => findCommonCode(item.codes, rule.codes) !== undefined,
      isCounterpart: (subject, other) => mustStayApart(rule, subject, other),
      hasConflict: (subject, counterpart) => isTooClose(aircraft, rule, subject, counterpart),
    })),
};
