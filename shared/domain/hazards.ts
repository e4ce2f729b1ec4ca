// Derives an item's hazards from its codes and from the class, subsidiary hazards and UN number of its dangerous goods.

import type { SegregationRule } from "./aircraft.ts";
import type { PathReporter } from "./diagnostic-collector.ts";
import type { DangerousGoods, FlightFileItem } from "./flight-file.ts";
import {
  CODE_BY_UN_NUMBER,
  CODES_BY_CLASS,
  DEFAULT_CODE_BY_CLASS,
  EXPLOSIVES,
  FORBIDDEN_DIVISION,
  findCommonCode,
  HAZARD_CODES,
} from "./handling-codes.ts";
import { sum, sumBy } from "./sum.ts";
import { convertWeight, type WeightUnit } from "./units.ts";

/** One entry of an item's `dangerousGoods`, or one of its codes that no entry accounts for. */
export interface Substance {
  codes: string[];
  /** Four digits, without the UN prefix. */
  unNumber?: string;
  /** Absent for a code without an entry. */
  goods?: DangerousGoods;
}

/** A ban on goods, on all aircraft or on passenger aircraft. */
export interface Prohibition {
  on: "any" | "passenger";
  description: string;
}

export interface Hazards {
  substances: Substance[];
  /** The strictest prohibition that is not lifted by an approval. */
  prohibition?: Prohibition;
  /** Whether all cargo-aircraft-only goods in the item are approved for passenger flights. */
  isApprovedWithPassengers: boolean;
  /** Whether the item contains dangerous goods whose hazard is unknown. */
  isUnidentified: boolean;
  /** The sum over all packages. */
  transportIndex: number;
}

export const NO_HAZARDS: Hazards = {
  substances: [],
  isApprovedWithPassengers: false,
  isUnidentified: false,
  transportIndex: 0,
};

const PROHIBITIONS: (Prohibition & { codes: string[] })[] = [
  { on: "any", codes: ["REX"], description: "explosives" },
  { on: "passenger", codes: EXPLOSIVES, description: "explosives other than 1.4S" },
  { on: "passenger", codes: ["RBI", "RBM", "EBI", "EBM"], description: "lithium batteries by themselves" },
  { on: "passenger", codes: ["RPG"], description: "toxic gas" },
];

const OXYGEN_GENERATORS = "3356";

/** Matches text that says an approval is missing, pending or denied. */
const NOT_GRANTED =
  /\b(not|none|nil|null|nan|pending|requested|applied|awaited|awaiting|tb[acd]|unknown|denied|refused|expired)\b/i;

/** Matches placeholder text, after punctuation and spaces are removed. */
const PLACEHOLDER = /^(|n|no|na|non|nein|keine|noapproval|false|0+|x+|y|yes|true)$/i;

/** True only if `goods.approval` names an actual approval. */
export function isApproved(goods: DangerousGoods | undefined): boolean {
  const text = goods?.approval ?? "";
  return !PLACEHOLDER.test(text.replace(/[^\p{L}\p{N}]/gu, "")) && !NOT_GRANTED.test(text);
}

/** Relative tolerance for rounding between two weights of the same dry ice. */
const DRY_ICE_TOLERANCE = 0.02;

/** Extracts the classes and divisions from text such as `8 (5.1)`, `Div. 1.4 S` or `4,3` (decimal comma). */
function parseClasses(text = ""): string[] {
  const normalised = text
    .toUpperCase()
    .replace(/(?<![\d.])(1,[1-6]|[24],[1-3]|[56],[12])(?!\.?\d)/g, (division) => division.replace(",", "."));
  const classes = normalised.match(/(?<!\d)(1\.\d(\s?[A-S]\b)?|[1-9](\.\d)?)(?!\d)/g) ?? [];
  // Classes 3, 7, 8 and 9 have no divisions.
  return classes.map((match) => (/^[3789]/.test(match) ? match[0] : match.replace(/\s/, "")));
}

function parseUnNumber({ unNumber = "" }: DangerousGoods): string | undefined {
  // A spreadsheet drops the leading zeros of an explosive's number.
  return unNumber.match(/^\D*(\d{1,4})(?!\d)/)?.[1].padStart(4, "0");
}

/** UN numbers below 1000 are explosives (class 1). */
export function getPrimaryClass(goods: DangerousGoods): string | undefined {
  return parseClasses(goods.class)[0] ?? (parseUnNumber(goods)?.startsWith("0") ? "1" : undefined);
}

/** Combines `goods.subsidiaryHazards` with the classes in brackets in `goods.class`. */
export function listSubsidiaryHazards(goods: DangerousGoods): string[] {
  const listedClasses = parseClasses(goods.subsidiaryHazards?.join(" / "));
  return [...new Set([...parseClasses(goods.class).slice(1), ...listedClasses])];
}

/** Goods with an explosive's UN number count as class 1, whatever other class is given. */
function listClasses(goods: DangerousGoods): string[] {
  const classes = [getPrimaryClass(goods) ?? [], listSubsidiaryHazards(goods)].flat();
  const isImpliedExplosive =
    parseUnNumber(goods)?.startsWith("0") && !classes.some((hazardClass) => hazardClass.startsWith("1"));
  return isImpliedExplosive ? [...classes, "1"] : classes;
}

/** A package has a yellow label in categories II and III, and whenever its transport index is above 0. */
function getRadioactiveCode({ radioactiveCategory, transportIndex }: DangerousGoods): string | undefined {
  if (transportIndex || (radioactiveCategory && radioactiveCategory !== "I")) {
    return "RRY";
  }
  return radioactiveCategory ? "RRW" : undefined;
}

/** If `hazardClass` has several codes, a match in `declaredCodes` takes precedence over the default. */
function findCodeForClass(hazardClass: string, declaredCodes: string[]): string | undefined {
  if (FORBIDDEN_DIVISION.test(hazardClass)) {
    return "REX";
  }
  const classCodes = CODES_BY_CLASS.get(hazardClass) ?? [];
  return findCommonCode(declaredCodes, classCodes) ?? DEFAULT_CODE_BY_CLASS.get(hazardClass);
}

/** The codes of one entry. `itemCodes` disambiguate a class that has several codes. */
export function listHazardCodes(goods: DangerousGoods, itemCodes: string[] = []): string[] {
  const unCode = CODE_BY_UN_NUMBER.get(parseUnNumber(goods) ?? "");
  const entryCodes = [goods.code, unCode, getRadioactiveCode(goods)].filter((code) => code !== undefined);
  // Dry ice is shipped with other class 9 goods, so the item's ICE does not apply to an entry with another UN number.
  const declaredCodes = [...entryCodes, ...itemCodes.filter((code) => code !== "ICE" || !goods.unNumber)];
  const classCodes = listClasses(goods).flatMap((name) => findCodeForClass(name, declaredCodes) ?? []);
  return [...new Set([...entryCodes, ...classCodes])];
}

function findProhibition({ codes, goods }: Substance): Prohibition | undefined {
  for (const { on, codes: forbiddenCodes, description } of PROHIBITIONS) {
    const code = findCommonCode(codes, forbiddenCodes);
    if (code) {
      return { on, description: `${description} (${code})` };
    }
  }
  if (goods && parseUnNumber(goods) === OXYGEN_GENERATORS) {
    return { on: "passenger", description: `chemical oxygen generators (UN${OXYGEN_GENERATORS})` };
  }
  const isExplosive = goods && listClasses(goods).some((hazardClass) => hazardClass.startsWith("1"));
  return isExplosive && !codes.includes("RXS")
    ? { on: "passenger", description: "explosives whose class is not given as 1.4S" }
    : undefined;
}

/** True if `goods` has the CAO label or is forbidden on passenger aircraft. */
export function isCargoAircraftOnly(goods: DangerousGoods): boolean {
  return hasCaoLabel(goods) || findProhibition({ codes: listHazardCodes(goods), goods }) !== undefined;
}

function hasCaoLabel(goods: DangerousGoods): boolean {
  return goods.cargoAircraftOnly === true || goods.code === "CAO";
}

function isHazardCode(code: string): boolean {
  return HAZARD_CODES.includes(code);
}

function listSubstances(entries: DangerousGoods[], itemCodes: string[]): Substance[] {
  const declared = entries.map((goods) => ({
    codes: listHazardCodes(goods, itemCodes),
    unNumber: parseUnNumber(goods),
    goods,
  }));
  let unmatchedCodes = itemCodes.filter((code) => !declared.some(({ codes }) => codes.includes(code)));
  // A single entry without a hazard and a single hazard code without an entry describe the same goods.
  const unclassified = declared.filter(
    ({ codes, goods }) => !codes.some(isHazardCode) && listClasses(goods).length === 0,
  );
  const unmatchedHazardCodes = unmatchedCodes.filter((code) => isHazardCode(code) && code !== "ICE");
  if (unclassified.length === 1 && unmatchedHazardCodes.length === 1) {
    unclassified[0].codes.push(unmatchedHazardCodes[0]);
    unmatchedCodes = unmatchedCodes.filter((code) => code !== unmatchedHazardCodes[0]);
  }
  return [...declared, ...unmatchedCodes.map((code) => ({ codes: [code] }))];
}

function isUnidentified({ codes, goods }: Substance): boolean {
  const hasNoCode = (hazardClass: string): boolean => !findCodeForClass(hazardClass, codes);
  return goods !== undefined && (!codes.some(isHazardCode) || listClasses(goods).some(hasNoCode));
}

/**
 * Parses a quantity such as `20 kg` and converts it to `unit`. Undefined unless `text` is one number with a weight
 * unit.
 */
function parseWeight(text: string | undefined, unit: WeightUnit): number | undefined {
  const [, digits, inputUnit] =
    text?.match(/^\s*(\d+(?:\.\d+|,\d\d?)?)\s*(kg|lb|g)s?\.?(?:\s+net)?\s*$/i) ?? [];
  if (digits === undefined) {
    return undefined;
  }
  const amount = Number(digits.replace(",", "."));
  return /^g$/i.test(inputUnit)
    ? convertWeight(amount / 1000, "kg", unit)
    : convertWeight(amount, inputUnit.toLowerCase() as WeightUnit, unit);
}

/** Returns `entry.dryIce`, or the total of the UN1845 entries if that is greater. */
function computeDryIceWeight(
  entry: FlightFileItem,
  substances: Substance[],
  unit: WeightUnit,
  reporter: PathReporter,
): number | undefined {
  const lots = substances.flatMap(({ codes, goods }) => (goods && codes.includes("ICE") ? goods : []));
  const quantities = lots.map((goods) => parseWeight(goods.netQuantity, unit));
  const { weight, dryIce } = entry;
  if (quantities.every((amount) => amount === undefined)) {
    return dryIce;
  }
  const totalOfPackages = sum(quantities.map((amount = 0, lot) => amount * (lots[lot].packages || 1)));
  const totalOfEntries = sum(quantities.map((amount) => amount ?? 0));

  // `netQuantity` is per package, unless the packages would then outweigh the item, in which case it is a total.
  const declaredWeight = totalOfPackages > weight ? totalOfEntries : totalOfPackages;
  const isConsistent = Math.abs(declaredWeight - Number(dryIce)) <= DRY_ICE_TOLERANCE * declaredWeight;
  const isComplete = !quantities.includes(undefined);
  if (dryIce !== undefined && !isConsistent && (isComplete || declaredWeight > dryIce)) {
    reporter.report("item.dryIceMismatch", { dryIce, declaredWeight, unit });
  } else if (dryIce === undefined && !isComplete) {
    reporter.report("item.dryIceIncomplete");
  }
  return dryIce !== undefined && isConsistent ? dryIce : Math.max(dryIce ?? 0, declaredWeight);
}

/** Derives an item's hazard fields from its `codes` and `dangerousGoods`. */
export function resolveHazards(
  entry: FlightFileItem,
  unit: WeightUnit,
  reporter: PathReporter,
): { codes: string[]; cargoAircraftOnly: boolean; dryIce?: number; hazards: Hazards } {
  const { dangerousGoods = [] } = entry;
  const inputCodes = [...new Set([...(entry.codes ?? []), ...(entry.dryIce ? ["ICE"] : [])])];
  if (inputCodes.length + dangerousGoods.length === 0) {
    return { codes: [], cargoAircraftOnly: false, dryIce: entry.dryIce, hazards: NO_HAZARDS };
  }
  const substances = listSubstances(dangerousGoods, inputCodes);
  const codes = [...new Set([...(entry.codes ?? []), ...substances.flatMap((substance) => substance.codes)])];
  const prohibitions = substances.flatMap((substance) =>
    isApproved(substance.goods) ? [] : (findProhibition(substance) ?? []),
  );
  // The item's CAO code applies to the entries with the CAO label or, if there are none, to all entries.
  const labelled = dangerousGoods.some(hasCaoLabel) ? dangerousGoods.filter(hasCaoLabel) : dangerousGoods;
  // DGR and CAO indicate a hazard without identifying it. Dry ice does not account for CAO.
  const isUnexplained = (code: string, ...except: string[]): boolean =>
    codes.includes(code) && !codes.some((other) => isHazardCode(other) && !except.includes(other));
  return {
    codes,
    cargoAircraftOnly: codes.includes("CAO") || dangerousGoods.some(hasCaoLabel),
    dryIce: computeDryIceWeight(entry, substances, unit, reporter),
    hazards: {
      substances,
      prohibition: prohibitions.find(({ on }) => on === "any") ?? prohibitions[0],
      isApprovedWithPassengers: labelled.length > 0 && labelled.every(isApproved),
      isUnidentified: substances.some(isUnidentified) || isUnexplained("DGR") || isUnexplained("CAO", "ICE"),
      transportIndex: sumBy(dangerousGoods, (goods) => (goods.transportIndex ?? 0) * (goods.packages || 1)),
    },
  };
}

/**
 * Finds a code of `rule.codes` in `first` and a code of `rule.from` in `second`. A substance with both hazards does not
 * conflict with itself or with other packages of its UN number, and a code does not conflict with itself within one
 * item.
 */
export function findIncompatibleCodes(
  rule: SegregationRule,
  first: Hazards,
  second: Hazards,
): [string, string] | undefined {
  const substances = first.substances.filter(
    ({ unNumber = "" }) => !rule.exceptUnNumbers?.includes(unNumber),
  );
  for (const substance of substances) {
    for (const code of substance.codes.filter((candidate) => rule.codes.includes(candidate))) {
      for (const other of second.substances) {
        const isSame =
          substance === other || (substance.unNumber !== undefined && substance.unNumber === other.unNumber);
        const from = other.codes.find(
          (otherCode) =>
            rule.from.includes(otherCode) &&
            (otherCode === code
              ? first !== second
              : !(isSame && substance.codes.includes(otherCode) && other.codes.includes(code))),
        );
        if (from) {
          return [code, from];
        }
      }
    }
  }
  return undefined;
}
