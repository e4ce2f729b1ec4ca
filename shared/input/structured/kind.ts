import { isRecord } from "../../domain/shape/read.ts";
import type { FileKind } from "../types.ts";

const AIRCRAFT_FIELDS = [
  "id",
  "dryOperating",
  "maxWeights",
  "target",
  "tanks",
  "uldTypes",
  "positions",
  "holds",
];
const FLIGHT_FIELDS = ["flight", "date", "aircraft", "legs"];

/** Selects the kind with the most matching fields, so that an invalid file is still validated as its intended kind. */
export function detectDataKind(data: unknown): FileKind {
  if (!isRecord(data)) {
    return Array.isArray(data) ? "loadList" : "flight";
  }
  const countFields = (fields: string[]): number => fields.filter((field) => field in data).length;
  if (countFields(AIRCRAFT_FIELDS) > countFields(FLIGHT_FIELDS)) {
    return "aircraft";
  }
  // A list may name its flight and its date.
  return !("aircraft" in data) && !("legs" in data) && "load" in data ? "loadList" : "flight";
}
