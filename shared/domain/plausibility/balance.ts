// The chord, the stabiliser trim, and the CGs that must lie near the envelopes.

import { computeTargetArm, interpolateArm, isAtMost } from "../tables.ts";
import { createSpan, listPoints, type NamedSpan, type PlausibilityContext } from "./context.ts";
import { RangeValidator } from "./range-validator.ts";
import { RANGES } from "./ranges.ts";

export function checkBalance(context: PlausibilityContext): void {
  const { aircraft, allCabinZones, cgRange, lengthUnit } = context;
  if (aircraft.slots.length > 2) {
    const arms = [...aircraft.slots, ...allCabinZones].flatMap(({ ends, arm }) =>
      ends ? [ends.from, ends.to] : arm,
    );
    const value = Math.max(...arms) - Math.min(...arms);
    const floorLength = { name: "floor length", value, unit: lengthUnit };
    const validator = new RangeValidator(context, ["mac", "length"]);
    validator.checkRatio(RANGES.ratio.chordToFloor, "MAC length", aircraft.mac?.length, floorLength);
  }
  if (cgRange) {
    checkCgs(context, cgRange);
  }
  checkStabiliserTrims(context);
  checkTarget(context);
}

function checkCgs(context: PlausibilityContext, cgRange: NamedSpan): void {
  const { aircraft, dryCg } = context;
  const { offset } = RANGES;
  const createValidator = (field: string): RangeValidator => new RangeValidator(context, [field]);
  createValidator("dryOperating").checkArm(offset.dryCgFromEnvelopes, dryCg.name, dryCg.from, cgRange);
  // An index about the datum is a plain moment.
  const referenceArm = aircraft.index?.referenceArm || undefined;
  createValidator("index").checkArm(offset.referenceArmFromEnvelopes, "referenceArm", referenceArm, cgRange);
  const { tippingLimit } = aircraft;
  const validator = createValidator("tippingLimit");
  const aftHalf = createSpan(cgRange.name, (cgRange.from + cgRange.to) / 2, cgRange.to);
  const points = typeof tippingLimit === "object" ? listPoints(tippingLimit) : [{ arm: tippingLimit }];
  for (const { arm } of points) {
    validator.checkArm(offset.tippingLimitFromAftHalf, "tippingLimit", arm, aftHalf);
  }
}

function checkStabiliserTrims(context: PlausibilityContext): void {
  const { aircraft, cgRange, file } = context;
  for (const [index, { name, rows }] of aircraft.stabiliserTrims.entries()) {
    const path = file.stabiliserTrim ? ["stabiliserTrim"] : ["stabiliserTrims", index];
    const validator = new RangeValidator(context, path, "table", name);
    for (const { x: arm, y: trim } of rows.flatMap(({ table }) => table)) {
      validator.checkValue(RANGES.absolute.stabiliserTrim, "stabiliser trim", trim, { metricSize: 1 });
      if (cgRange) {
        validator.checkArm(RANGES.offset.stabiliserTableFromEnvelopes, "stabiliser trim CG", arm, cgRange);
      }
    }
    // The further aft the CG, the less nose-up trim it needs, so each row is monotonic.
    const slopes = rows.map(({ table }) =>
      table.slice(1).map(({ y }, previous) => Math.sign(y - table[previous].y)),
    );
    if (slopes.some((signs) => signs.includes(1) && signs.includes(-1))) {
      validator.reporter.report("stabiliserTrim.notMonotonic", { name });
    }
  }
}

/** A target that is outside the envelope at every corner is most likely in another unit. */
function checkTarget({ aircraft, envelopeTables, root }: PlausibilityContext): void {
  const state = aircraft.target.at;
  const isInsideByCorner = envelopeTables
    .filter(({ states }) => states.includes(state))
    .flatMap(({ envelope: { forward, aft } }) =>
      [...forward.table, ...aft.table].flatMap(({ x: weight }) => {
        const arms = [
          interpolateArm(forward, weight),
          computeTargetArm(aircraft, weight),
          interpolateArm(aft, weight, "higher"),
        ];
        const [min, target, max] = arms.map(Number);
        return arms.includes(undefined) ? [] : isAtMost(min, target) && isAtMost(target, max);
      }),
    );
  if (isInsideByCorner.length > 0 && !isInsideByCorner.includes(true)) {
    root.at("target").report("target.outsideEnvelope", { state });
  }
}
