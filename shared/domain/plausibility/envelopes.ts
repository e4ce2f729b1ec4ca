// Each envelope against the aircraft's weights, the chord and the other envelopes.

import { STATES, type StateName } from "../aircraft.ts";
import type { EnvelopeTable } from "../resolve/envelopes.ts";
import { getTableRange, interpolateArm } from "../tables.ts";
import { createSpan, listPoints, type PlausibilityContext, type Quantity } from "./context.ts";
import { RangeValidator } from "./range-validator.ts";
import { RANGES } from "./ranges.ts";

const SIDES = ["forward", "aft"] as const;

/** In chords. A smaller difference is the rounding of a manual. */
const ROUNDING_TOLERANCE = 0.005;
/** The taxi envelope extends up to this factor above the last weight of the others. */
const TAXI_WEIGHT_FACTOR = 1.02;

export function checkEnvelopes(context: PlausibilityContext): void {
  const generalTables = context.envelopeTables.filter(({ envelope }) => !envelope.name);
  for (const [index, table] of context.envelopeTables.entries()) {
    const { name } = table.envelope;
    const path = name ? ["envelopeTables", index - generalTables.length] : ["envelopes", table.states[0]];
    const validator = new RangeValidator(context, path, "envelope", name ?? table.states[0]);
    checkWeightRange(table, validator);
    for (const side of SIDES) {
      checkCorners(table, side, validator);
      // A named table applies together with the general envelope, so it can only narrow it.
      for (const { envelope, states } of generalTables) {
        const [state] = states;
        const isWider = listPoints(table.envelope[side]).some(
          ({ weight, arm }) =>
            (side === "aft" ? 1 : -1) * (arm - Number(interpolateArm(envelope[side], weight))) >
            ROUNDING_TOLERANCE * context.chord,
        );
        if (name && table.states.includes(state) && isWider) {
          validator.reporter.report("envelope.widerThanGeneral", { name, side, state });
        }
      }
    }
  }
}

function checkWeightRange({ envelope, states }: EnvelopeTable, validator: RangeValidator): void {
  const { airframe, dryWeight, registrations, weightUnit: unit } = validator.context;
  const listMaxWeights = (state: StateName): Quantity[] =>
    [airframe, ...registrations.values()]
      .flatMap(({ maxWeights }) => maxWeights[state] ?? [])
      .sort((a, b) => a - b)
      .map((value) => ({ name: `maximum ${state} weight`, value, unit }));
  // An envelope may be for the lightest tail only, or serve every state of the heaviest.
  const lowestMaxWeights = STATES.filter((state) => states.includes(state)).flatMap((state) =>
    listMaxWeights(state).slice(0, 1),
  );
  const highestMaxWeight = listMaxWeights("takeOff").at(-1);
  const generalKind = states[0] === "zeroFuel" ? "zeroFuel" : "fuelled";
  const startRange = RANGES.dryWeightRatio[`${envelope.name ? "conditional" : generalKind}EnvelopeStart`];
  const [forward, aft] = SIDES.map((side) => getTableRange(envelope[side].table));
  for (const { from, to } of [forward, aft]) {
    validator.checkRatio(startRange, "first weight", from, dryWeight);
    for (const maxWeight of lowestMaxWeights) {
      validator.checkRatio(RANGES.ratio.envelopeEndToMaxWeight, "last weight", to, maxWeight);
    }
    if (highestMaxWeight) {
      validator.checkRatio(RANGES.ratio.envelopeEndToTakeOffWeight, "last weight", to, highestMaxWeight);
    }
  }
  const aftEnd = { name: "aft line's last weight", value: aft.to, unit };
  validator.checkRatio(RANGES.ratio.forwardToAftLineEnd, "last weight", forward.to, aftEnd);
}

function checkCorners(table: EnvelopeTable, side: (typeof SIDES)[number], validator: RangeValidator): void {
  const { aircraft, envelopeTables } = validator.context;
  const quantity = `${side} limit`;
  const otherLines = envelopeTables.filter((other) => other !== table).map(({ envelope }) => envelope[side]);
  for (const { weight, arm } of listPoints(table.envelope[side])) {
    if (aircraft.mac) {
      const leadingEdge = createSpan("MAC", aircraft.mac.leadingEdge);
      validator.checkArm(RANGES.offset.cgLimitFromLeadingEdge, quantity, arm, leadingEdge, { weight });
    }
    const otherArms = otherLines
      .flatMap((line) => {
        const { from, to } = getTableRange(line.table);
        return weight > to * TAXI_WEIGHT_FACTOR
          ? []
          : Number(interpolateArm(line, Math.min(Math.max(weight, from), to)));
      })
      .sort((a, b) => Math.abs(a - arm) - Math.abs(b - arm));
    const isOutermost =
      otherArms.length > 1 && otherArms.every((other) => (side === "aft" ? arm > other : arm < other));
    const range =
      RANGES.offset[isOutermost ? "outermostCgLimitFromOtherEnvelope" : "cgLimitFromOtherEnvelope"];
    if (otherArms.length > 0) {
      validator.checkArm(range, quantity, arm, createSpan("other envelopes", otherArms[0]), { weight });
    }
  }
}
