// The resolved aircraft: validated, converted to the flight's units, with all defaults and CG notations resolved. It is
// plain data, so it can be sent to a worker thread or a browser.

export const STATES = ["zeroFuel", "taxi", "takeOff", "landing"] as const;
export type StateName = (typeof STATES)[number];

/** An envelope applies in one state, or throughout the flight from take-off to landing. */
export const ENVELOPE_STATES = [...STATES, "inFlight"] as const;
export type EnvelopeState = (typeof ENVELOPE_STATES)[number];

export type Side = "left" | "right";

export type MaxWeights = Partial<Record<StateName, number>>;

/** A weight and its moment about the datum. */
export interface Mass {
  weight: number;
  moment: number;
}

/** A piecewise linear function, with points sorted by `x`. Two points with the same `x` form a step. */
export type LookupTable = { x: number; y: number }[];

/**
 * A CG as a function of aircraft weight. % MAC is linear in arm and index is linear in moment, so every notation is
 * converted to arm or moment.
 */
export interface CgLine {
  /** The quantity of the table's `y`. `x` is the weight. */
  linearIn: "arm" | "moment";
  table: LookupTable;
}

/** At a step in either line, the stricter value applies. */
export interface Envelope {
  /** Set if the envelope applies only to specific tails, fuel loads or conditions. */
  name?: string;
  /** An in-flight envelope applies only while the fuel aboard, including ballast, is in this range. */
  fuel?: { from: number; to: number };
  forward: CgLine;
  aft: CgLine;
}

export interface Target {
  at: "zeroFuel" | "takeOff";
  /** A constant arm, or a function of weight. */
  cg: number | CgLine;
  /** Half the width of the ideal trim band. As a moment it is `arm` × weight + `moment`; one of the two fields is 0. */
  band?: { arm: number; moment: number };
}

export interface UldType {
  id: string;
  aliases: string[];
  /** Along the fuselage, as loaded. */
  length: number;
  width: number;
  height?: number;
  tare?: number;
  maxBags?: number;
  maxWeight: number;
}

interface SlotBase {
  /** Index in `Aircraft.slots`. */
  index: number;
  id: string;
  deck: string;
  compartment: string;
  arm: number;
  /** 0 if the file omits it. */
  lateralArm: number;
  side?: Side;
  ends?: { from: number; to: number };
  maxWeight: number;
  maxHeight?: number;
  /** The id of the missing restraint that lowers `maxWeight` or puts the slot out of service. */
  missingRestraint?: string;
  crushableOnly: boolean;
  /** Whether cargo-aircraft-only goods may be loaded here. */
  accessible: boolean;
  /** Codes that this slot forbids, and codes that only other slots allow. */
  forbiddenCodes: string[];
  /** Whether a missing restraint restricts the slot to empty ULDs. */
  emptyOnly?: boolean;
  /** Indexes of the slots that cannot be used together with this slot. The relation is symmetric. */
  excludes: number[];
  /** Indexes of the slots between this slot and the door: the transitive closure of the file's lists. */
  doorPath: number[];
  /**
   * Indexes of the slots that must be empty to reach this slot: `doorPath` and the slots that overlap it. Slots with
   * the same id have the same list and are listed together. A list never includes the slot's own id.
   */
  blockedBy: number[];
  /** Set on a slot copy, which is derived from an aircraft slot for oversize loads with this `Item.shape`. */
  shape?: string;
  /** On a slot copy, the dimensions of the load that it was created for. */
  oversizeLoad?: { length?: number; width?: number; cgOffset: number; floating: boolean };
}

/** Takes one ULD. An id that the file repeats for different types gives one `Position` for each entry. */
export interface Position extends SlotBase {
  kind: "position";
  /** Ids of ULD types, never aliases. */
  types: string[];
  /** Whether a ULD's longer side is along or across the fuselage. If absent, the type's `length` is along it. */
  orientation?: "lengthwise" | "crosswise";
}

/** Takes any number of bulk items. */
export interface Hold extends SlotBase {
  kind: "hold";
  /** In the flight's volume unit or, if the flight has none, the aircraft's. */
  maxVolume?: number;
}

export type Slot = Position | Hold;

/** A constant maximum, or a function of the zero fuel arm or weight. At a step, the lower value applies. */
export type LimitMaximum = number | { by: "cg" | "weight"; table: LookupTable };

interface LimitBase {
  id: string;
  /** The slots with a share above 0. */
  zone: { slot: number; share: number }[];
  /** Whether the file defines the zone by a list of slots rather than by an arm range. */
  hasSlotList: boolean;
  /** The arm range, if the file gives one. */
  from?: number;
  to?: number;
  decks?: string[];
}

/** `max` is a weight. */
export interface CumulativeLimit extends LimitBase {
  kind: "cumulative";
  max: LimitMaximum;
}

/**
 * `max` is a weight per `per` of length (linear) or per `per` × `per` of area (floor). If `each` is true, `max` applies
 * to the full weight of every ULD with a share in the zone, and not to bulk.
 */
export interface SpreadLimit extends LimitBase {
  kind: "linear" | "floor";
  max: LimitMaximum;
  /** The file's `per` unit, and its size in the flight's length unit. */
  per: { unit: "m" | "cm" | "in" | "ft"; length: number };
  each: boolean;
}

export interface CounterbalanceLimit extends LimitBase {
  kind: "counterbalance";
  min: number;
}

/** Has `max` (a weight), `maxPercent` or both. If both are given, both apply. */
export interface SideLimit extends LimitBase {
  kind: "lateralImbalance" | "unsymmetrical";
  max?: LimitMaximum;
  maxPercent?: number;
}

/** `max` is a weight times a length. */
export interface LateralMomentLimit extends LimitBase {
  kind: "lateralMoment";
  max: LimitMaximum;
}

/** At most `max` pieces with one of `codes`. */
export interface CountLimit extends LimitBase {
  kind: "count";
  codes: string[];
  max: number;
}

export type Limit =
  CountLimit | CumulativeLimit | SpreadLimit | CounterbalanceLimit | SideLimit | LateralMomentLimit;

/** An item with one of `codes` must be separated from an item with one of `from`. */
export type SegregationRule = {
  id: string;
  codes: string[];
  from: string[];
  /** Goods with one of these UN numbers do not count as having one of `codes`. */
  exceptUnNumbers?: string[];
} & ({ apart: "notAdjacent" | "compartment" } | { apart: "distance"; distance: number });

/** Net weights of dry ice. */
export interface DryIceLimits {
  max?: number;
  compartments: { compartment: string; max: number }[];
}

export interface CabinZone {
  id: string;
  seats: number;
  /** Highest class first. Empty if the file omits them. */
  classes: { name: string; seats: number }[];
  arm: number;
  ends?: { from: number; to: number };
}

export interface Door {
  id: string;
  deck: string;
  side: Side;
  from: number;
  to: number;
}

/** Trim as a function of the take-off arm, interpolated linearly between the rows' take-off weights. */
export interface StabiliserTrim {
  /** Required if the aircraft has several tables. */
  name?: string;
  unit?: string;
  /** The labels that replace the sign of a positive or negative setting. */
  words?: { positive: string; negative: string };
  /** One row without a weight, or several sorted by weight that all span the same arms. */
  rows: { weight?: number; table: LookupTable }[];
}

export interface Aircraft {
  id: string;
  name?: string;
  revision?: string;
  mac?: { leadingEdge: number; length: number };
  /** `c` is converted with the units, so an index has the same value in any units. */
  index?: { referenceArm: number; c: number; k: number };
  target: Target;
  uldTypes: UldType[];
  /** The positions in the file's order, then the holds. */
  slots: Slot[];
  limits: Limit[];
  /** Absent if the aircraft has no segregation table, in which case segregation is not checked. */
  segregation?: SegregationRule[];
  /** Two loads are adjacent if the gap between them is less than this length. */
  adjacentGap: number;
  dryIce?: DryIceLimits;
  /** The zones of the flight's cabin version. */
  cabinZones: CabinZone[];
  doors: Door[];
  stabiliserTrims: StabiliserTrim[];
  /** The aft CG limit on the ground. */
  tippingLimit?: number | CgLine;
  /** The states in which the type has no such limit. They are not reported as unchecked. */
  noLimit: { maxWeights: StateName[]; envelopes: StateName[] };
  maxFuelImbalance?: number;
  /** Kilograms of fuel saved per centimetre of aft CG shift per 1,000 km, regardless of the flight's units. */
  fuelSaving?: { perCentimetre: number };
  lastMinuteChange?: { max: number };
  zeroFuelWeightAllowance?: number;
  documents?: { cg?: ("index" | "mac" | "arm")[]; paper?: "A4" | "letter" };
}
