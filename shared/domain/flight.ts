// The resolved flight: validated, joined to its aircraft, with all defaults applied. It is plain data, and all values
// are in the flight's units.

import type {
  Aircraft,
  Envelope,
  EnvelopeState,
  Mass,
  MaxWeights,
  Side,
  StateName,
  UldType,
} from "./aircraft.ts";
import type { FormattedDiagnostic } from "./diagnostics/schema.ts";
import type { DangerousGoods } from "./flight-file.ts";
import type { Hazards } from "./hazards.ts";
import type { Units } from "./units.ts";

export const BULK = "BULK";

/** The first letter of every category of checked bags. */
export const BAGGAGE = "B";
export const CREW_BAGS = "D";

export const PASSENGER_TYPES = ["adult", "male", "female", "child", "infant"] as const;
export type PassengerType = (typeof PASSENGER_TYPES)[number];

export interface HeadCount {
  byType: Record<PassengerType, number>;
  /** Occupied seats in each cabin class, highest class first, if known. */
  byClass?: { name: string; seated: number }[];
}

/** The total and per-zone weights and moments include the supernumeraries. `byType` excludes them. */
export interface Passengers extends Mass, HeadCount {
  /** Occupied seats in each cabin zone. Infants occupy no seat. */
  byZone: ({ zone: string; seated: number } & Mass)[];
  /** In route order. Absent if the flight gives no destinations. */
  byDestination?: ({ to: string } & HeadCount)[];
  supernumeraries: { count: number; weight: number };
  /** The name of the set of standard weights. Absent for the aircraft's default set. */
  weightSet?: string;
}

/** Includes ballast fuel, which is the only fuel in the zero fuel state. */
export interface Fuel extends Mass {
  tanks: { id: string; side?: Side; weight: number }[];
}

/** A part of the fuel burn over which the fuel's moment is exactly quadratic in its weight. */
export interface BurnSegment {
  heavy: Mass;
  /** Halfway by weight. */
  middle: Mass;
  light: Mass;
}

export interface Leg {
  from: string;
  to: string;
  /** ISO 8601, with its offset. */
  departure?: string;
  /** In kilometres. */
  distance?: number;
  /** Whether the leg's load is final, so that no item on it may be moved. */
  final: boolean;
  /** The registration's dry operating mass, with this leg's crew, pantry and other adjustments. */
  dryOperating: Mass;
  /** The components of the dry operating weight, starting with the base weight. */
  dryOperatingParts: { name: string; weight: number }[];
  crewCode?: string;
  pantryCode?: string;
  crew?: { cockpit: number; cabin: number };
  passengers: Passengers;
  /** The fuel in each state. */
  fuel: Record<StateName, Fuel>;
  /** Points for drawing the fuel from the zero fuel state to the taxi state, within the range of the tank tables. */
  fuelLine: Mass[];
  /** The fuel burn from take-off to landing. Empty if the trip fuel is 0. */
  burn: BurnSegment[];
  /** The lower of the airframe's and the leg's maximum in each state. */
  maxWeights: MaxWeights;
  minWeights: MaxWeights;
  /**
   * The envelopes that apply to this tail, fuel and conditions; all of them must be satisfied. A state's list is empty
   * if none of the aircraft's envelopes for that state applies, and absent if the aircraft has none.
   */
  envelopes: Partial<Record<EnvelopeState, Envelope[]>>;
  /** The zero fuel weight on which the fuel was planned. */
  plannedZeroFuelWeight?: number;
  /** The cost per length unit of distance between the CG and the target. */
  trimCost: number;
}

/** Some or all of an item's pieces in one slot. */
export interface SlotAllocation {
  slot: number;
  pieces: number;
}

export interface Item {
  /** Index in `Flight.items`. */
  index: number;
  id: string;
  /** Whether `id` was generated, because the input had none. */
  hasGeneratedId?: boolean;
  /** `BULK`, the id of one of the aircraft's ULD types, or an unknown type as given in the input. */
  type: string;
  /** Absent for bulk and for an unknown type. */
  uldType?: UldType;
  /** Gross weight of all pieces. Position, hold and zone limits apply to this weight. */
  weight: number;
  /** The weight added to the aircraft: `weight`, or 0 for crew bags, which are part of the dry operating weight. */
  trafficWeight: number;
  /** The number of equal pieces, which may go in different holds. 1 for a ULD and for unsplit bulk. */
  pieces: number;
  /** The minimum piece count of a part shipment. If absent, all pieces are loaded or none. */
  minPieces?: number;
  /** The number of checked bags in the item. */
  bags?: number;
  /** Indexes of the first and last legs on which the item is aboard. */
  firstLeg: number;
  lastLeg: number;
  height?: number;
  /** The size of the load, centred on its slot. For bulk, the size of one piece. */
  length?: number;
  width?: number;
  /** The distance of the item's CG aft of its slot's arm. */
  cgOffset?: number;
  contactArea?: number;
  /** The tie-down location of a load that uses no position. */
  floating?: { deck: string; arm: number; lateralArm: number };
  /** The key of an oversize load's dimensions. The item may use only slot copies with the same `shape`. */
  shape?: string;
  volume?: number;
  value: number;
  priority?: number;
  /** True if set in the input, for a flight kit, and for an item that is already aboard. */
  mustFly: boolean;
  /** Ballast has no value, and is loaded only as needed. */
  ballast?: boolean;
  offloaded: boolean;
  /** Set if the item is offloaded for a reason other than the flight's `offloaded` field. */
  offloadReason?: string;
  category: string;
  /** Of two ULDs with the same destination, the lower rank should be unloaded first. */
  unloadRank: number;
  /** The input's handling codes, and the codes derived from `dangerousGoods`. */
  codes: string[];
  crushable: boolean;
  /** True if the item has the code CAO or contains cargo-aircraft-only goods. */
  cargoAircraftOnly: boolean;
  /** Net weight of dry ice in all pieces. */
  dryIce?: number;
  dangerousGoods: DangerousGoods[];
  hazards: Hazards;
  description?: string;
  airWaybill?: string;
  /** The compartments to which the item is restricted. */
  compartments?: string[];
  /**
   * Index of the item that must be loaded adjacent to this item whenever this item is loaded. Neither item is in
   * pieces.
   */
  nextTo?: number;
  /**
   * The pinned slots on each leg from `firstLeg` to `lastLeg`; undefined on an unpinned leg. Absent for an offloaded
   * item.
   */
  pins?: (SlotAllocation[] | undefined)[];
  /** The item's slots before loading begins, even if it is offloaded. */
  aboard?: SlotAllocation[];
  /**
   * The item in the previous plan, with one list per leg of the route, empty if it was not aboard. Absent for a new
   * item.
   */
  previous?: { weight: number; allocations: SlotAllocation[][] };
}

export type Effort = "quick" | "prove";

export interface SolveOptions {
  effort: Effort;
  /** In seconds. If absent, the default for `effort` applies. */
  timeLimit?: number;
  /** The divisors of equation (1), converted so that they divide moments in the flight's units. */
  objective?: { k1: number; k2: number };
  replan: "fewestMoves" | "keepLoad" | "afresh";
  tidy: boolean;
}

export interface Flight {
  flight: string;
  date: string;
  registration?: string;
  /** The cabin or cargo version, as the loadsheet prints it. */
  configuration?: string;
  /** The registration's weight variant. */
  weightVariant?: string;
  commander?: string;
  preparedBy?: string;
  remarks?: string;
  emergencyPhone?: string;
  units: Units;
  aircraft: Aircraft;
  legs: Leg[];
  items: Item[];
  /** Indexes of the slots that cannot be used on this flight. */
  outOfService: number[];
  rehandlingCost: number;
  unloadOrderCost: number;
  moveCost: number;
  /**
   * Set if there is a previous plan. `removed` has the placements of items that are no longer in the flight; `leg` is
   * 1-based.
   */
  previous?: { removed: { id: string; leg: number; position: string }[] };
  options: SolveOptions;
  /** Diagnostics from reading the input files. Every plan of this flight includes them. */
  diagnostics: FormattedDiagnostic[];
}

/** An item, or some of its pieces, in one slot on one leg. */
export interface ItemPlacement extends SlotAllocation {
  item: number;
}

/** The placements of each leg. An item has the same piece count on all of its legs. */
export type Loading = ItemPlacement[][];
