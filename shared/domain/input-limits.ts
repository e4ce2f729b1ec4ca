/** Size limits of an input file. Each is well above real use, and bounds the time and memory of planning. */
export const INPUT_LIMITS = {
  items: 2_000,
  /** Per item. */
  pieces: 10_000,
  legs: 20,
  positions: 1_000,
  holds: 100,
  /** Items × legs × slots, which determines the solver's time and memory. */
  choices: 2_500_000,
  limits: 1_000,
  uldTypes: 100,
  /** Per ULD type. */
  aliases: 50,
  tanks: 30,
  cabinZones: 50,
  registrations: 2_000,
  tablePoints: 1_000,
  /** Entries of any other list. */
  listEntries: 200,
  textLength: 500,
  remarksLength: 10_000,
  /** Values of any kind in one file. */
  values: 500_000,
  nesting: 12,
  /** A weight, a length or a volume, in any unit. */
  measure: 1e7,
  /** A value, a cost, a moment or a divisor. */
  amount: 1e15,
  /** Errors reported for one file. */
  errors: 1_000,
} as const;

/** A smaller positive value is a typo, and dividing by it could overflow. */
export const MIN_POSITIVE_VALUE = 1e-6;
