import type { Aircraft, Mass } from "../aircraft.ts";
import type { PathReporter } from "../diagnostic-collector.ts";
import type { Units } from "../units.ts";

/** The constants and units that convert % MAC and index to arms. */
export interface CgFrame extends Pick<Aircraft, "mac" | "index"> {
  units: Units;
}

export interface CgInput {
  arm?: number;
  mac?: number;
  index?: number;
}

export type CgNotation = keyof CgInput;

export const CG_NOTATIONS: CgNotation[] = ["arm", "mac", "index"];

export function mapOptional<In, Out>(value: In | undefined, convert: (value: In) => Out): Out | undefined {
  return value === undefined ? undefined : convert(value);
}

/** Returns the only one of `fields` that is set in `value`. Reports an error if none or several are set. */
export function requireOneOf<Field extends string>(
  reporter: PathReporter,
  value: Partial<Record<Field, unknown>>,
  fields: Field[],
): Field | undefined {
  const presentFields = fields.filter((field) => value[field] !== undefined);
  if (presentFields.length === 1) {
    return presentFields[0];
  }
  if (presentFields.length === 0) {
    reporter.report("field.alternativeMissing", { fields });
  } else {
    reporter.report("field.alternativesConflict", { fields: presentFields });
  }
  return undefined;
}

/** The arm of a CG that is given as an arm or in % MAC. */
export function resolveArm(frame: CgFrame, reporter: PathReporter, cg: CgInput): number {
  const notation = requireOneOf(reporter, cg, ["arm", "mac"]);
  if (notation === undefined) {
    return Number.NaN;
  }
  if (cg.arm !== undefined) {
    return cg.arm;
  }
  if (frame.mac === undefined) {
    reporter.at("mac").report("aircraft.macMissing");
    return Number.NaN;
  }
  return frame.mac.leadingEdge + (Number(cg.mac) * frame.mac.length) / 100;
}

/** An aircraft's index includes the constant `k`. The index of an added weight does not. */
export type IndexKind = "aircraft" | "addition";

/** `reporter` is at the path of the index field. */
export function convertIndexToMoment(
  frame: CgFrame,
  reporter: PathReporter,
  weight: number,
  index: number,
  indexKind: IndexKind,
): number {
  if (frame.index === undefined) {
    reporter.report("aircraft.indexMissing");
    return Number.NaN;
  }
  const { referenceArm, c, k } = frame.index;
  return weight * referenceArm + (indexKind === "aircraft" ? index - k : index) * c;
}

export function resolveMass(
  frame: CgFrame,
  reporter: PathReporter,
  input: CgInput & { weight: number },
  indexKind: IndexKind,
): Mass {
  const { weight } = input;
  if (requireOneOf(reporter, input, CG_NOTATIONS) === undefined) {
    return { weight, moment: Number.NaN };
  }
  const moment =
    input.index === undefined
      ? weight * resolveArm(frame, reporter, input)
      : convertIndexToMoment(frame, reporter.at("index"), weight, input.index, indexKind);
  return { weight, moment };
}

/** The arm of a position, hold or cabin zone. */
export function resolveStationArm(
  frame: CgFrame,
  reporter: PathReporter,
  input: { arm?: number; indexPerWeight?: number },
): number {
  if (requireOneOf(reporter, input, ["arm", "indexPerWeight"]) === undefined) {
    return Number.NaN;
  }
  const { arm, indexPerWeight = Number.NaN } = input;
  return arm ?? convertIndexToMoment(frame, reporter.at("indexPerWeight"), 1, indexPerWeight, "addition");
}
