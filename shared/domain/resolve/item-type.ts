import type { UldType } from "../aircraft.ts";
import { INVALID_TEXT, type PathReporter } from "../diagnostic-collector.ts";
import { buildNameHint } from "../diagnostics/name-hint.ts";
import { BULK, type Item } from "../flight.ts";
import type { FlightFileItem } from "../flight-file.ts";
import type { ResolvedAircraft } from "./aircraft.ts";
import { isBulk } from "./uld-types.ts";

type ItemType = Pick<Item, "type" | "uldType">;

/** The type code is three letters, or an older one such as P6P. */
export const ULD_CODE = /^[A-Z][A-Z0-9][A-Z]\d{4,5}[A-Z0-9]{2,3}$/;
const STARTS_LIKE_ULD_CODE = /^[A-Z][A-Z0-9]{2}(?![A-Z])/;

export function resolveItemType(
  item: FlightFileItem,
  resolved: ResolvedAircraft,
  reporter: PathReporter,
): ItemType {
  if (item.type !== undefined && isBulk(item.type)) {
    return { type: BULK };
  }
  const name = item.type ?? item.id.slice(0, 3);
  const candidates =
    item.type === undefined ? findTypesByUldCode(item.id, resolved) : findTypesByName(item.type, resolved);
  if (candidates.length > 0) {
    const uldType =
      candidates.length === 1 ? candidates[0] : selectTypeByPosition(item, candidates, resolved, reporter);
    return { type: uldType?.id ?? name, uldType };
  }
  if (item.type === undefined && item.id !== INVALID_TEXT && !ULD_CODE.test(item.id)) {
    reporter.at("type").report("item.typeMissing");
  } else if (!item.offloaded) {
    const hint = buildNameHint(name, [...resolved.types.keys(), BULK]);
    reporter.report("item.unknownType", { type: name, ...hint });
  }
  return { type: name };
}

export function findTypesByName(name: string, { types }: ResolvedAircraft): UldType[] {
  const upperCaseName = name.trim().toUpperCase();
  const entries = [...types].filter(([typeName]) => typeName.toUpperCase() === upperCaseName);
  return types.get(name) ?? [...new Set(entries.flatMap(([, matches]) => matches))];
}

export function findTypesByUldCode(id: string, { aircraft }: ResolvedAircraft): UldType[] {
  const typeCode = STARTS_LIKE_ULD_CODE.exec(id)?.[0];
  const hasTypeCode = (name: string): boolean => name.slice(0, 3).toUpperCase() === typeCode;
  return aircraft.uldTypes.filter((type) => hasTypeCode(type.id) || type.aliases.some(hasTypeCode));
}

function selectTypeByPosition(
  item: FlightFileItem,
  candidates: UldType[],
  { slotsById }: ResolvedAircraft,
  reporter: PathReporter,
): UldType | undefined {
  const pinnedSlots = [item.position ?? item.aboard ?? []]
    .flat()
    .filter((pin) => pin !== null)
    .map((id) => (typeof id === "string" ? slotsById.get(id) : undefined));
  const acceptedTypes = candidates.filter((type) =>
    pinnedSlots.every((slots) =>
      slots?.some((slot) => slot.kind === "position" && slot.types.includes(type.id)),
    ),
  );
  if (acceptedTypes.length === 1) {
    return acceptedTypes[0];
  }
  // An unknown position is reported separately, and may resolve the ambiguity once it is corrected.
  if (!pinnedSlots.includes(undefined)) {
    reporter.at("type").report("item.ambiguousType", { types: candidates.map((type) => type.id) });
  }
  return undefined;
}
