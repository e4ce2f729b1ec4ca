// All rules, in the order of a plan's checks. Each has a constraint with the same file name in
// solver/model/constraints/, unless it has only `fit` or gives a `noConstraintReason`.

import { heightRule, holdVolumeRule, holdWeightRule, positionWeightRule } from "./capacity.ts";
import { cargoAircraftOnlyRule } from "./cargo-aircraft-only.ts";
import { countRule } from "./count.ts";
import { counterbalanceRule, cumulativeRule } from "./cumulative.ts";
import { declarationRule } from "./declaration.ts";
import { dryIceRule } from "./dry-ice.ts";
import { envelopeRule } from "./envelope.ts";
import { forbiddenGoodsRule } from "./forbidden-goods.ts";
import { fuelImbalanceRule } from "./fuel-imbalance.ts";
import { lateralImbalanceRule, lateralMomentRule, unsymmetricalRule } from "./lateral.ts";
import { itineraryRule, mustFlyRule, offloadedRule, piecesRule, pinRule } from "./load-list.ts";
import { maxWeightRule } from "./max-weight.ts";
import { minWeightRule } from "./min-weight.ts";
import { nextToRule } from "./next-to.ts";
import { overlapRule } from "./overlap.ts";
import { oversizeLoadPlausibilityRule } from "./oversize-load-plausibility.ts";
import { protrusionRule } from "./protrusion.ts";
import type { CheckRule } from "./rule.ts";
import { segregationRule } from "./segregation.ts";
import { floorRule, linearRule } from "./spread.ts";
import {
  codeRule,
  compartmentRule,
  crushableRule,
  outOfServiceRule,
  restraintRule,
  typeRule,
} from "./suitability.ts";
import { tableRule } from "./table.ts";
import { transportIndexRule } from "./transport-index.ts";

const ALL_RULES = [
  offloadedRule,
  itineraryRule,
  piecesRule,
  pinRule,
  mustFlyRule,
  maxWeightRule,
  minWeightRule,
  envelopeRule,
  tableRule,
  fuelImbalanceRule,
  cumulativeRule,
  counterbalanceRule,
  linearRule,
  floorRule,
  lateralImbalanceRule,
  unsymmetricalRule,
  lateralMomentRule,
  countRule,
  typeRule,
  positionWeightRule,
  holdWeightRule,
  heightRule,
  holdVolumeRule,
  overlapRule,
  protrusionRule,
  outOfServiceRule,
  restraintRule,
  compartmentRule,
  crushableRule,
  codeRule,
  forbiddenGoodsRule,
  cargoAircraftOnlyRule,
  segregationRule,
  nextToRule,
  dryIceRule,
  transportIndexRule,
  declarationRule,
  oversizeLoadPlausibilityRule,
];

export type RuleKind = (typeof ALL_RULES)[number]["kind"];

export const RULES: CheckRule<RuleKind>[] = ALL_RULES;
