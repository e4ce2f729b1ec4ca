// Parses numbers with either decimal separator, optional digit grouping and an optional unit.

export type DecimalSeparator = "." | ",";

export interface ParsedNumber {
  /** The value under each valid decimal separator. Two different values mean that the text is ambiguous. */
  valuesBySeparator: Partial<Record<DecimalSeparator, number>>;
  /** The unit or other word before or after the number. */
  affix?: string;
}

const MAX_NUMBER_LENGTH = 60;
const NUMBER_PARTS =
  /^(?:([a-z]{2,6})\.? ?)?([-+−]?)([\d.,][\d.,' ’]*?)(e[-+]?\d{1,2})? ?([a-z"][a-z3³ .]*)?$/i;

// Digits are grouped in threes with one kind of separator, and a grouped number has no leading zero.
const DIGITS_BY_SEPARATOR: Record<DecimalSeparator, RegExp> = {
  ".": /^(\d*|[1-9]\d{0,2}([,' ’])\d{3}(?:\2\d{3})*)(?:\.(\d+))?$/,
  ",": /^(\d*|[1-9]\d{0,2}([.' ’])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
};

/** Returns undefined if `text` is not a number under either decimal separator. */
export function parseNumberText(text: string): ParsedNumber | undefined {
  const parts = text.length <= MAX_NUMBER_LENGTH ? NUMBER_PARTS.exec(text) : null;
  if (!parts || (parts[1] && parts[5])) {
    return undefined;
  }
  const [, prefix, sign, digits, exponent = "", suffix] = parts;
  const valuesBySeparator: ParsedNumber["valuesBySeparator"] = {};
  for (const decimalSeparator of [".", ","] as const) {
    const [match, integerPart, groupSeparator, fraction = "0"] =
      DIGITS_BY_SEPARATOR[decimalSeparator].exec(digits) ?? [];
    if (match && !(exponent && groupSeparator)) {
      const magnitude = Number(`0${integerPart.replace(/\D/g, "")}.${fraction}${exponent}`);
      valuesBySeparator[decimalSeparator] = sign === "" || sign === "+" ? magnitude : -magnitude;
    }
  }
  return Object.keys(valuesBySeparator).length > 0
    ? { valuesBySeparator, affix: prefix ?? suffix }
    : undefined;
}

/** Returns each decimal separator that is the only valid one for some number in `texts`. */
export function detectDecimalSeparators(texts: Iterable<string>): DecimalSeparator[] {
  const separators = new Set<DecimalSeparator>();
  for (const text of texts) {
    const validSeparators = Object.keys(parseNumberText(text)?.valuesBySeparator ?? {}) as DecimalSeparator[];
    if (validSeparators.length === 1) {
      separators.add(validSeparators[0]);
    }
  }
  return [...separators];
}

/** No ULD weighs 2.38 kg, so if all weights above 999 look like `2.380`, the point groups thousands. */
export function inferSeparatorFromUldWeights(texts: string[]): DecimalSeparator[] {
  const longTexts = texts.filter((text) => !/^\d{1,3}(?: ?(?:kg|lb)s?)?$/i.test(text));
  const separators = new Set(
    longTexts.map((text) => /^\d{1,2}([.,])\d{3}(?: ?(?:kg|lb)s?)?$/i.exec(text)?.[1]),
  );
  return separators.size === 1 && !separators.has(undefined) ? [separators.has(".") ? "," : "."] : [];
}

/** Returns undefined if the value depends on the decimal separator. */
export function findUnambiguousValue({ valuesBySeparator }: ParsedNumber): number | undefined {
  const [first, second = first] = Object.values(valuesBySeparator);
  return first === second ? first : undefined;
}
