// Extracts special load from free text, such as a remark.

import { isDangerousCode } from "../domain/handling-codes.ts";

/** The codes that warehouses use. In a handling code column, any three letters are accepted. */
const HANDLING_CODES = new Set(
  (
    "ACT AOG ATT AVI AVF AVP BIG BUP CAO CAT COL COM CRT CSU DGR DIP EAP EAT EAW EBI EBM ECC ECP ELI ELM ERT FIL FKT " +
    "FRI FRO GOH HEA HEG HUM ICE LHO LIC MAG MUW NSC NWP OBX OHG PEA PEB PEF PEM PEP PER PES PHY PIL QRT RAC RBI RBM " +
    "RCL RCM RCX RDS REQ REX RFG RFL RFS RFW RGX RIS RLI RLM RMD RNG ROP ROX RPB RPG RRE RRW RRY RSB RSC RXB RXC RXD " +
    "RXE RXG RXS SCO SHL SHR SPX SWP VAL VOL VUN WET XPS"
  ).split(" "),
);

/** Codes that are also ordinary words, so upper case alone does not identify them. */
const AMBIGUOUS_CODES = new Set(
  "ACT ATT BIG CAT COL COM EAT FRI FRO ICE MAG PEA PER REQ SCO VAL VOL WET".split(" "),
);

const NEGATION = /^(?:no|not|non|nil|without|kein|keine|ohne|sans|pas|sin|ex)$/i;
const DRY_ICE =
  /(?:dry[ -]?ice|trockeneis|glace (?:s[eè]che|carbonique)|hielo seco|干冰|\bICE(?=[ :/(]{0,3}\d))/i;
const QUANTITY =
  /^[ :/(=]{0,3}(?:UN ?1845[ ,]{0,2})?(\d+(?:[.,]\d{1,2})?) ?(kg|lb)|(\d+(?:[.,]\d{1,2})?) ?(kg|lb)s? (?:of )?$/i;
const UN_NUMBER = /\b(UN|ID(?= ?8000))[ -]?(\d{4})\b/gi;

export interface ParsedSpecialLoad {
  codes: string[];
  unNumbers: string[];
  dryIce?: { weight: number; unit: "kg" | "lb" };
  /** Words that may or may not be meant as codes. */
  ambiguousCodes: string[];
  /** Whether the text contains nothing but special load. */
  isFullyParsed: boolean;
}

export function isHandlingCode(text: string): boolean {
  return HANDLING_CODES.has(text);
}

function parseDryIce(text: string): Pick<ParsedSpecialLoad, "codes" | "dryIce"> {
  const match = DRY_ICE.exec(text);
  const before = text.slice(0, match?.index);
  const after = text.slice(before.length + (match?.[0].length ?? 0));
  if (!match || NEGATION.test(before.trim().split(" ").at(-1) ?? "") || /[无不]含?$/.test(before)) {
    return { codes: [] };
  }
  const [trailing, leading] = [QUANTITY.exec(after), QUANTITY.exec(before.slice(-30))];
  const [weight, unit] = trailing?.[1] ? trailing.slice(1, 3) : (leading?.slice(3) ?? []);
  const dryIce = weight && {
    weight: Number(weight.replace(",", ".")),
    unit: unit.toLowerCase() as "kg" | "lb",
  };
  return { codes: ["ICE"], dryIce: dryIce || undefined };
}

export function parseSpecialLoad(text: string): ParsedSpecialLoad {
  const { codes, dryIce } = parseDryIce(text);
  const unNumbers = [...text.matchAll(UN_NUMBER)].map(([, prefix, digits]) => prefix.toUpperCase() + digits);
  const rest = text
    .replace(UN_NUMBER, ",")
    .replace(DRY_ICE, ",")
    .replace(/\b(?:overhang\w*|[üu]e?berstand)/gi, "OHG")
    .replace(/[\d.,]{1,12} ?(?:kg|lb)s?\b/gi, ",");
  const ambiguousCodes: string[] = [];
  let isFullyParsed = true;
  for (const phrase of rest.split(/[,;.()\n]| - /)) {
    const words = phrase.match(/[a-z\d]+|\p{L}/giu) ?? [];
    const isCodeList = words.every((word) => isHandlingCode(word.toUpperCase()));
    const isUpperCase = phrase === phrase.toUpperCase();
    isFullyParsed &&= isCodeList;
    for (const [index, word] of words.entries()) {
      const code = /^DG$/.test(word) ? "DGR" : word.toUpperCase();
      const isNegated = NEGATION.test(words[index - 1] ?? "") || /^free$/i.test(words[index + 1] ?? "");
      if (!isHandlingCode(code) || isNegated || codes.includes(code)) {
        continue;
      }
      if (
        AMBIGUOUS_CODES.has(code)
          ? word === code && (isCodeList || !isUpperCase)
          : isCodeList || word === word.toUpperCase()
      ) {
        codes.push(code);
      } else if (isDangerousCode(code) || (word === code && index === 0)) {
        ambiguousCodes.push(code);
      }
    }
  }
  return { codes, unNumbers, dryIce, ambiguousCodes, isFullyParsed };
}
