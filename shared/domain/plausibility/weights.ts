// The weights of the type and its registrations, of crews and pantries, and the standard weights.

import { type Mass, STATES, type StateName } from "../aircraft.ts";
import { PASSENGER_TYPES } from "../flight.ts";
import { type Airframe, normaliseRegistration } from "../resolve/airframes.ts";
import type { StandardWeights } from "../resolve/cabins.ts";
import { computeDryArm, createSpan, type PlausibilityContext, type Quantity } from "./context.ts";
import { RangeValidator } from "./range-validator.ts";
import { RANGES } from "./ranges.ts";

export function checkWeights(context: PlausibilityContext): void {
  const { airframe, dryWeight, file, weightUnit } = context;
  checkMaxWeights(airframe, new RangeValidator(context, ["maxWeights"]));
  checkBasicWeight(airframe, new RangeValidator(context, ["basic"]));
  for (const state of STATES) {
    const validator = new RangeValidator(context, ["minWeights", state]);
    const minWeight = airframe.minWeights[state];
    validator.checkRatio(RANGES.dryWeightRatio.minWeight, `minimum ${state} weight`, minWeight, dryWeight);
  }
  for (const name of Object.keys(file.registrations ?? {})) {
    const validator = new RangeValidator(context, ["registrations", name], "registration", name);
    checkRegistration(context.registrations.get(normaliseRegistration(name)) as Airframe, validator);
  }
  for (const [name, crew] of context.crewCodes) {
    const validator = new RangeValidator(context, ["crewCodes", name], "crew code", name);
    const memberWeight = crew.weight / (crew.cockpit + (crew.cabin ?? 0));
    validator.checkValue(RANGES.absolute.crewMemberWeight, "weight per member", memberWeight, weightUnit);
    checkCrewOrPantry(crew, validator);
  }
  for (const [name, pantry] of context.pantryCodes) {
    checkCrewOrPantry(pantry, new RangeValidator(context, ["pantryCodes", name], "pantry code", name));
  }
  checkStandardWeights(context.passengerWeights, new RangeValidator(context, ["passengerWeights"]));
  for (const [name, weights] of context.standardWeights) {
    checkStandardWeights(weights, new RangeValidator(context, ["standardWeights", name], "set", name));
  }
}

function checkMaxWeights(airframe: Airframe, validator: RangeValidator): void {
  const { dryWeight } = validator.context;
  let previous: Quantity = { ...dryWeight, value: airframe.dryOperating.weight };
  let maxRatio = 1;
  for (const [state, range] of Object.entries(RANGES.maxWeightRatio)) {
    const value = airframe.maxWeights[state as StateName];
    const current = { ...dryWeight, name: `maximum ${state} weight`, value };
    // The ratio of a state without a maximum carries over to the next.
    maxRatio *= range[1];
    if (current.value !== undefined) {
      validator.checkRatio([range[0], maxRatio], current.name, current.value, previous);
      previous = current;
      maxRatio = 1;
    }
  }
}

function checkBasicWeight(airframe: Airframe, validator: RangeValidator): void {
  const { dryWeight, dryCg } = validator.context;
  const { basic, dryOperating } = airframe;
  if (basic) {
    const airframeDryWeight = { ...dryWeight, value: dryOperating.weight };
    const airframeDryCg = createSpan(dryCg.name, computeDryArm(airframe));
    validator.checkRatio(RANGES.dryWeightRatio.basicWeight, "basic weight", basic.weight, airframeDryWeight);
    validator.checkArm(RANGES.offset.basicFromDryCg, "basic CG", basic.moment / basic.weight, airframeDryCg);
  }
}

function checkRegistration(tail: Airframe, validator: RangeValidator): void {
  const { airframe, dryWeight, dryCg } = validator.context;
  const typeWeight = { ...dryWeight, name: `type's ${dryWeight.name}` };
  const typeCg = { ...dryCg, name: `type's ${dryCg.name}` };
  const { weight } = tail.dryOperating;
  validator.checkRatio(RANGES.dryWeightRatio.registration, dryWeight.name, weight, typeWeight);
  validator.checkArm(RANGES.offset.registrationFromTypeCg, dryCg.name, computeDryArm(tail), typeCg);
  checkBasicWeight(tail, validator);
  for (const state of STATES) {
    const name = `maximum ${state} weight`;
    const typeMax = { ...dryWeight, name: `type's ${name}`, value: airframe.maxWeights[state] };
    validator.checkRatio(RANGES.ratio.registrationToTypeMaxWeight, name, tail.maxWeights[state], typeMax);
  }
  if (STATES.some((state) => tail.maxWeights[state] !== airframe.maxWeights[state])) {
    checkMaxWeights(tail, validator);
  }
}

function checkCrewOrPantry({ weight, moment }: Mass, validator: RangeValidator): void {
  const { aircraft, dryWeight, dryCg } = validator.context;
  const k = aircraft.index?.k;
  validator.checkRatio(RANGES.dryWeightRatio.crewOrPantry, "weight", weight, dryWeight);
  validator.checkArm(RANGES.offset.crewOrPantryFromDryCg, "arm", moment / weight, dryCg, { k });
}

function checkStandardWeights(weights: StandardWeights, validator: RangeValidator): void {
  const { weightUnit } = validator.context;
  for (const type of [...PASSENGER_TYPES, "bag" as const]) {
    validator.checkValue(RANGES.standardWeight[type], `standard ${type} weight`, weights[type], weightUnit);
  }
}
