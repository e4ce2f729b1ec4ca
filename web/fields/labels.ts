// Display text for fields, their values and their units.

import type { Diagnostic } from "../../shared/domain/diagnostics/diagnostic.ts";
import { formatDiagnostic } from "../../shared/domain/diagnostics/format.ts";
import type { FlightFile } from "../../shared/domain/flight-file.ts";
import { formatRoute, formatUpToThousandths } from "../format.ts";
import { type FieldPath, findField, getValueAt } from "./schema.ts";

/** Overrides for labels derived from field names. A `group.field` label replaces both segments. */
const FIELD_LABELS: Record<string, string> = {
  "fuel.takeOff": "take-off fuel",
  "fuel.trip": "trip fuel",
  "fuel.taxi": "taxi fuel",
  "fuel.ballast": "ballast fuel",
  "fuel.by": "fuel given by",
  "crew.cockpit": "cockpit crew",
  "crew.cabin": "cabin crew",
  takeOff: "take-off",
  maxWeights: "regulated maximum weights",
  mac: "% MAC",
  unNumber: "UN number",
  cgOffset: "CG offset",
  minPieces: "least pieces",
  final: "confirmed as loaded",
  aboard: "already aboard on",
  replan: "planning again",
  options: "planning",
};

/** Fields that can label a list entry, in order of preference. */
const IDENTIFYING_FIELDS = ["id", "name", "unNumber", "zone", "position"];

export function formatFieldName(name: string): string {
  return FIELD_LABELS[name] ?? name.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

/** Returns `group.field`, such as `fuel.trip`. */
export function getQualifiedName(path: FieldPath): string {
  return path
    .filter((key) => typeof key === "string")
    .slice(-2)
    .join(".");
}

export function formatLastSegment(file: unknown, path: FieldPath): string {
  const key = path[path.length - 1];
  if (typeof key === "string") {
    const isTableKey = findField(file, path.slice(0, -1))?.kind === "table";
    return isTableKey ? key : (FIELD_LABELS[getQualifiedName(path)] ?? formatFieldName(key));
  }
  const entry = getValueAt(file, path);
  if (path[0] === "legs" && path.length === 2 && entry) {
    return formatRoute([entry as FlightFile["legs"][number]]);
  }
  const name = IDENTIFYING_FIELDS.map((field) => getValueAt(entry, [field])).find(
    (field) => typeof field === "string",
  );
  return name ?? `${path.length === 2 && path[0] === "load" ? "item" : "number"} ${key + 1}`;
}

/** Formats the segments of `path` from index `start`, such as `passengers OA adult`. */
export function describePath(file: unknown, path: FieldPath, start = 0): string {
  const isImpliedByNext = (index: number): boolean =>
    index + 1 < path.length &&
    (`${path[index]}.${path[index + 1]}` in FIELD_LABELS ||
      (index === 0 && ["load", "legs"].includes(`${path[0]}`)));
  return path
    .flatMap((_, index) =>
      index < start || isImpliedByNext(index) ? [] : formatLastSegment(file, path.slice(0, index + 1)),
    )
    .join(" ");
}

/** Empty for a dimensionless field. Undefined if the flight declares no unit for the field's dimension. */
export function getFieldUnit(file: FlightFile, path: FieldPath): string | undefined {
  const { units } = file;
  const field = findField(file, path);
  if (field?.kind !== "number") {
    return "";
  }
  // The schema declares no dimension for fuel, as that depends on the field `by`.
  if (path[2] === "fuel") {
    if (path[3] === "density") {
      return `${units.weight}/${units.fuelVolume ?? "volume"}`;
    }
    return getValueAt(file, [...path.slice(0, 3), "by"]) === "volume" ? units.fuelVolume : units.weight;
  }
  const parts = Object.entries(field.dimension ?? {}).map(([base, power]) => {
    const unit = units[base as keyof typeof units];
    return unit && `${power < 0 ? "per " : ""}${unit}${Math.abs(power) === 2 ? "²" : ""}`;
  });
  return parts.includes(undefined) ? undefined : parts.join(" ");
}

export function describeValue(file: FlightFile, path: FieldPath): string {
  const value = getValueAt(file, path);
  switch (typeof value) {
    case "undefined":
      return "none";
    case "number":
      return `${formatUpToThousandths(value)} ${getFieldUnit(file, path) ?? ""}`.trim();
    case "boolean":
      return value ? "yes" : "no";
    case "object":
      return Object.values(value ?? {}).join(" ") || "empty";
    default:
      return String(value);
  }
}

export interface FormFieldError {
  path: FieldPath;
  message: string;
}

/** The message names a related value by its label on the page, in place of its path in `file`. */
export function convertToFieldError(file: unknown, diagnostic: Diagnostic): FormFieldError {
  const { path = [], related } = diagnostic;
  const labelled = related?.path && {
    ...diagnostic,
    related: { location: { heading: describePath(file, [...related.path]) } },
  };
  return { path: [...path], message: formatDiagnostic(labelled ?? diagnostic).message };
}
