// Decides whether a typo is significant. It works on the file itself, independently of the code that is measured.

import type { AircraftFile } from "../../shared/domain/aircraft-file.ts";
import { applyTypo, getValueAtPath, type Typo } from "./typos.ts";

/** The arm of a CG that is given as arm, % MAC or index. Pass `k` = 0 for fuel and other additions. */
function computeArm({ mac, index }: AircraftFile, cg, weight: number, k = index?.k): number {
  if (cg.mac !== undefined) {
    return mac.leadingEdge + (cg.mac * mac.length) / 100;
  }
  return cg.arm ?? index.referenceArm + ((cg.index - k) * index.c) / weight;
}

/** Samples a line at 21 evenly spaced points from `from` to `to`. Points outside the line are NaN. */
function sampleLine(points: [number, number][], [from, to]: number[]): number[] {
  return Array.from({ length: 21 }, (_, step) => {
    const x = from + ((to - from) * step) / 20;
    const next = points.findIndex(
      ([pointX], index) => index > 0 && pointX >= x - 1e-6 && points[index - 1][0] <= x + 1e-6,
    );
    const [[x0, y0], [x1, y1]] =
      next < 0
        ? [
            [0, Number.NaN],
            [1, 0],
          ]
        : [points[next - 1], points[next]];
    return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0 || 1);
  });
}

/** Recursively collects every line of CG against weight in `value`. */
function listLines(value, lines = []): { weight: number }[][] {
  if (Array.isArray(value) && value[0]?.weight !== undefined) {
    lines.push(value);
  } else if (typeof value === "object" && value !== null) {
    Object.values(value).map((child) => listLines(child, lines));
  }
  return lines;
}

/** The arms of the empty aircraft with each single load aboard, and of its CG limits. */
function listCgArms(file, original): number[] {
  const dryOperating = file.dryOperating;
  const dryArm = computeArm(file, dryOperating, dryOperating.weight);
  const computeLoadedArm = (weight: number, moment: number) =>
    (dryOperating.weight * dryArm + moment) / (dryOperating.weight + weight);
  const listSlots = (aircraft) => [...(aircraft.positions ?? []), ...(aircraft.holds ?? [])];
  const listZones = (aircraft) =>
    [aircraft, ...Object.values(aircraft.cabinVersions ?? {})].flatMap(({ cabinZones = [] }) => cabinZones);
  const listCgLimits = (aircraft) => [aircraft.envelopes, aircraft.envelopeTables, aircraft.tippingLimit];
  const codes = [file.crewCodes, file.pantryCodes].flatMap((codesByName) => Object.values(codesByName ?? {}));
  const getRange = (line) => [line[0].weight, line.at(-1).weight];
  const [originalTanks, originalEnvelopes] = [original.tanks, listCgLimits(original)].map((part) =>
    listLines(part),
  );
  const passengerWeight = original.units.weight === "kg" ? 84 : 185;
  return [
    dryArm,
    ...codes
      .flatMap((code) => code.parts ?? [code])
      .map((part) =>
        computeLoadedArm(
          (part.count ?? 1) * part.weight,
          part.weight && (part.count ?? 1) * part.weight * computeArm(file, part, part.weight, 0),
        ),
      ),
    ...[file, ...Object.values(file.registrations ?? {})]
      .flatMap(({ dryOperating, basic }) => [dryOperating ?? [], basic ?? []].flat())
      .map((mass) => computeArm(file, mass, mass.weight)),
    ...listSlots(file).map(({ arm }, index) =>
      computeLoadedArm(listSlots(original)[index].maxWeight, listSlots(original)[index].maxWeight * arm),
    ),
    ...listZones(file).map(({ arm }, index) =>
      computeLoadedArm(
        listZones(original)[index].seats * passengerWeight,
        listZones(original)[index].seats * passengerWeight * arm,
      ),
    ),
    ...listLines(file.tanks).flatMap((table, index) => {
      const moments = table.map((point) => [
        point.weight,
        point.weight && point.weight * computeArm(file, point, point.weight, 0),
      ]);
      const weights = sampleLine(
        getRange(originalTanks[index]).map((end) => [end, end]),
        getRange(originalTanks[index]),
      );
      return sampleLine(moments, getRange(originalTanks[index])).map((moment, step) =>
        computeLoadedArm(weights[step], moment),
      );
    }),
    ...listLines(listCgLimits(file)).flatMap((line, index) =>
      sampleLine(
        line.map((point) => [point.weight, computeArm(file, point, point.weight)]),
        [dryOperating.weight, getRange(originalEnvelopes[index])[1]].map((weight, end) =>
          end ? weight : original.dryOperating.weight,
        ),
      ),
    ),
    ...[file.target, file.tippingLimit].flatMap((cg) =>
      cg ? computeArm(file, cg, original.dryOperating.weight) : [],
    ),
  ];
}

/** The length of floor between a limit's `from` and `to`. A running load's maximum is for its whole length. */
function computeZoneLength(
  file,
  { kind, each, from = Number.NEGATIVE_INFINITY, to = Number.POSITIVE_INFINITY },
): number {
  const slots = [...file.positions, ...(file.holds ?? [])];
  const [minArm, maxArm] = [
    Math.min(...slots.map((slot) => slot.from ?? slot.arm)),
    Math.max(...slots.map((slot) => slot.to ?? slot.arm)),
  ];
  return kind === "linear" && !each ? to - from : Math.min(to, maxArm) - Math.max(from, minArm);
}

const isDifferent = (actual: number, expected: number) =>
  Math.abs(actual - expected) > 0.1 * Math.abs(expected);

/** Whether a typo moves a CG by over 1% MAC, or a limit by over 10%. */
export function isSignificant(file: AircraftFile, typo: Typo): boolean {
  const { path, typedValue, originalValue } = typo;
  const modified = applyTypo(file, typo);
  const field = `${path.at(-1)}`;
  const getEntry = (aircraft) => getValueAtPath(aircraft, path.slice(0, -1));
  if (/^(max|min)/.test(field) || field === "seats" || path.includes("maxWeights") || path[0] === "dryIce") {
    return isDifferent(typedValue, originalValue);
  }
  if (field === "from" || field === "to") {
    // The ends of doors and cabin zones are only drawn.
    if (path[0] === "doors" || path.includes("cabinZones")) {
      return false;
    }
    const computeExtent = (aircraft) =>
      path[0] === "limits"
        ? computeZoneLength(file, getEntry(aircraft))
        : getEntry(aircraft).to - getEntry(aircraft).from;
    return isDifferent(computeExtent(modified), computeExtent(file));
  }
  // These enter limits: the lateral moment, the floor and running loads, the height, and the underload.
  if (
    /^(lateralArm|length|width|height)$/.test(field) ||
    path.includes("passengerWeights") ||
    path.includes("standardWeights") ||
    path.includes("minWeights") ||
    path.slice(-2).join() === "basic,weight" ||
    path.slice(-2).join() === "dryOperating,weight"
  ) {
    return isDifferent(typedValue, originalValue);
  }
  const [before, after] = [file, modified].map((aircraft) => listCgArms(aircraft, file));
  return before.some(
    (arm, index) =>
      Number.isNaN(arm) !== Number.isNaN(after[index]) ||
      Math.abs(after[index] - arm) > 0.01 * file.mac.length,
  );
}
