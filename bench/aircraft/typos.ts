// Generates single typos in the numbers of an aircraft file.

import type { AircraftFile } from "../../shared/domain/aircraft-file.ts";

type ValuePath = (string | number)[];

export interface Typo {
  path: ValuePath;
  kind: "dropped" | "doubled" | "swapped" | "sign" | "unit";
  originalValue: number;
  typedValue: number;
}

const WEIGHT_FIELDS =
  /^(weight|maxWeight|tare|max|min|until|zeroFuel|taxi|takeOff|landing|adult|male|female|child|infant|bag|maxFuelImbalance|zeroFuelWeightAllowance)$/;
const LENGTH_FIELDS = /^(arm|lateralArm|from|to|length|width|height|maxHeight|leadingEdge|referenceArm)$/;

function listNumbers(value: unknown, path: ValuePath = []): [ValuePath, number][] {
  if (typeof value === "number") {
    return path[0] === "version" ? [] : [[path, value]];
  }
  return typeof value === "object" && value !== null
    ? Object.entries(value).flatMap(([key, child]) =>
        listNumbers(child, [...path, Array.isArray(value) ? Number(key) : key]),
      )
    : [];
}

function findUnitFactor({ units }: AircraftFile, path: ValuePath): number | undefined {
  const field = `${path.at(-1)}`;
  if (WEIGHT_FIELDS.test(field) || path[0] === "dryIce") {
    return units.weight === "kg" ? 2.20462 : 1 / 2.20462;
  }
  if (field === "maxVolume") {
    return units.volume === "m3" ? 35.3147 : 1 / 35.3147;
  }
  return LENGTH_FIELDS.test(field) ? { m: 39.3701, cm: 1 / 2.54, in: 2.54 }[units.length] : undefined;
}

export function listTypos(file: AircraftFile): Typo[] {
  return listNumbers(file).flatMap(([path, originalValue]) => {
    const text = `${originalValue}`;
    const digits = [...text].flatMap((character, index) => (/\d/.test(character) ? [index] : []));
    const editText = (index: number, deleteCount: number, insertion: string) =>
      Number(text.slice(0, index) + insertion + text.slice(index + deleteCount));
    const factor = findUnitFactor(file, path);
    const valuesByKind = {
      dropped: digits.length > 1 ? digits.map((index) => editText(index, 1, "")) : [],
      doubled: digits.map((index) => editText(index, 0, text[index])),
      swapped: digits
        .filter((index) => digits.includes(index + 1))
        .map((index) => editText(index, 2, text[index + 1] + text[index])),
      sign: [-originalValue],
      unit: factor ? [Number((originalValue * factor).toPrecision(4))] : [],
    };
    return Object.entries(valuesByKind).flatMap(([kind, values]) =>
      [...new Set(values)]
        .filter((typedValue) => typedValue !== originalValue)
        .map((typedValue) => ({ path, kind, originalValue, typedValue }) as Typo),
    );
  });
}

export const getValueAtPath = (data, path: ValuePath) => path.reduce((value, key) => value[key], data);

export function applyTypo(file: AircraftFile, { path, typedValue }: Typo): AircraftFile {
  const copy = JSON.parse(JSON.stringify(file));
  getValueAtPath(copy, path.slice(0, -1))[path.at(-1)] = typedValue;
  return copy;
}
