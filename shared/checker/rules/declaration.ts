// Warns of dangerous goods declarations that are incomplete or have unrecognised codes.

import type { Aircraft } from "../../domain/aircraft.ts";
import { createDiagnostic, type Diagnostic } from "../../domain/diagnostics/diagnostic.ts";
import type { Item } from "../../domain/flight.ts";
import { groupBy } from "../../domain/group-by.ts";
import {
  EXCEPTED_CODES,
  findCommonCode,
  HAZARD_CODES,
  isDangerousCode,
  NON_HAZARD_CODES,
} from "../../domain/handling-codes.ts";
import { getPrimaryClass, type Substance } from "../../domain/hazards.ts";
import { listItemIds, type PlacedLoad } from "../leg-load.ts";
import { type CheckRule, type LoadedLeg, reportLoads } from "./rule.ts";

const KNOWN_CODES = new Set([...HAZARD_CODES, ...NON_HAZARD_CODES, "DGR", "CAO"]);

export const declarationRule: CheckRule<"declaration"> = {
  kind: "declaration",
  reportWarnings: (leg) => [
    ...reportUnknownCodes(leg),
    ...reportUndeclaredUnNumbers(leg),
    ...reportMissingFields(leg),
  ],
};

function reportUndeclaredUnNumbers(leg: LoadedLeg): Diagnostic[] {
  return reportLoads(
    leg,
    "dangerousGoods.unNumberNotDeclared",
    ({ item: { description, hazards } }) =>
      description !== undefined &&
      [...description.matchAll(/\bUN[ -]?(\d{4})\b/gi)].some(
        ([, digits]) => !hazards.substances.some(({ unNumber }) => unNumber === digits),
      ),
  );
}

/** An operator-specific code is recognised if the aircraft's data refers to it. */
function isCodeInAircraft({ segregation = [], limits, slots }: Aircraft, code: string): boolean {
  return (
    segregation.some((rule) => rule.codes.includes(code) || rule.from.includes(code)) ||
    limits.some((limit) => limit.kind === "count" && limit.codes.includes(code)) ||
    slots.some((slot) => slot.forbiddenCodes.includes(code))
  );
}

function sortLetters(code: string): string {
  return [...code].sort().join("");
}

/** The code with each letter in turn replaced by a wildcard. */
function buildWildcardPatterns([a, b, c]: string): string[] {
  return [`?${b}${c}`, `${a}?${c}`, `${a}${b}?`];
}

const DANGEROUS_CODES = [...HAZARD_CODES, "DGR", "CAO"];
const CODES_BY_LETTERS = groupBy(DANGEROUS_CODES, sortLetters);
const CODES_BY_PATTERN = [0, 1, 2].map((index) =>
  groupBy(DANGEROUS_CODES, (code) => buildWildcardPatterns(code)[index]),
);

/** The hazard codes that are anagrams of `code` or, if there are none, that differ in one letter. */
function findSimilarCodes(code: string): string[] {
  return (
    CODES_BY_LETTERS.get(sortLetters(code)) ??
    buildWildcardPatterns(code).flatMap((pattern, index) => CODES_BY_PATTERN[index].get(pattern) ?? [])
  );
}

function reportUnknownCodes(leg: LoadedLeg): Diagnostic[] {
  const codes = leg.aboard.loads.flatMap(({ item }) => item.codes.filter((code) => !KNOWN_CODES.has(code)));
  return [...new Set(codes)].flatMap((code) => {
    const suggestions = findSimilarCodes(code).slice(0, 3);
    if ((suggestions.length === 0 && !isDangerousCode(code)) || isCodeInAircraft(leg.flight.aircraft, code)) {
      return [];
    }
    const hasCode = ({ item }: PlacedLoad): boolean => item.codes.includes(code);
    return reportLoads(leg, "dangerousGoods.codeUnknown", hasCode, { code, suggestions });
  });
}

const NOTOC_FIELDS = ["shippingName", "unNumber", "class", "packages", "netQuantity"] as const;

/** Dry ice needs only its weight. */
const NOTOC_EXEMPT_CODES = [...EXCEPTED_CODES, "ICE"];

function needsNotification({ codes, goods }: Substance): boolean {
  const isDangerous = goods !== undefined || findCommonCode(codes, HAZARD_CODES) !== undefined;
  return isDangerous && !findCommonCode(codes, NOTOC_EXEMPT_CODES);
}

/** Radioactive goods have a transport index in place of a quantity. */
function isFieldMissing({ goods }: Substance, field: (typeof NOTOC_FIELDS)[number]): boolean {
  return (
    !goods || (goods[field] === undefined && !(field === "netQuantity" && getPrimaryClass(goods) === "7"))
  );
}

function listMissingFields({ hazards }: Item): string[] {
  const substances = hazards.substances.filter(needsNotification);
  return NOTOC_FIELDS.filter((field) => substances.some((substance) => isFieldMissing(substance, field)));
}

function reportMissingFields({ aboard, index }: LoadedLeg): Diagnostic[] {
  const incompleteLoads = aboard.loads.filter(({ item }) => listMissingFields(item).length > 0);
  return [...groupBy(incompleteLoads, ({ item }) => listMissingFields(item).join()).values()].map((loads) =>
    createDiagnostic(
      "dangerousGoods.notocIncomplete",
      { fields: listMissingFields(loads[0].item) },
      { legIndex: index, itemIds: [...new Set(listItemIds(loads))] },
    ),
  );
}
