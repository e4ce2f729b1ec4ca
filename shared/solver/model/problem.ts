// The numeric form of a flight. Both the search and the MIP read it, so neither depends on any kind of limit. See
// docs/solver.md for the formulation.

import type { PositionRow } from "../../checker/costs/tidiness.ts";
import type { LookupTable } from "../../domain/aircraft.ts";
import { sum } from "../../domain/sum.ts";
import type { Curve } from "./curve.ts";

/** The unit of placement: a ULD, a bulk item, or some pieces of a splittable item. */
export interface LoadUnit {
  item: number;
  lot: number;
  pieces: number;
  /** Number of the item's pieces in its preceding load units. */
  firstPiece: number;
  firstLeg: number;
  lastLeg: number;
  /** Contribution to the aircraft's weight. */
  weight: number;
  /** Bulk shares its slot with other load units. */
  isBulk: boolean;
  /** Whether the slot is fixed on every leg. */
  isPinned: boolean;
  /** Equal for ULDs that a tidy plan keeps together. */
  group: number;
  /** Index in `Aircraft.uldTypes`; −1 for bulk. */
  uldTypeIndex: number;
  /** The allowed slots for each leg of the route. Empty outside `firstLeg` to `lastLeg`. */
  choices: number[][];
}

/** Load units that are loaded or left behind together: an item, or a part of a part shipment. */
export interface LoadLot {
  /** Index in `LoadProblem.lots`. */
  index: number;
  item: number;
  /** Empty if the lot cannot be loaded. */
  units: number[];
  value: number;
  priority?: number;
  mustFly: boolean;
  ballast: boolean;
}

/** The plan that a replan starts from. */
export interface PreviousAssignment {
  /** Each load unit's previous slot, or `slotCount` if it has none to keep, as for a new item. */
  slots: Assignment;
  /** For each lot, whether it was loaded. Undefined for a new lot. */
  wasLoaded: (boolean | undefined)[];
  moveCost: number;
  /** Number of items that move in every plan, because their previous slots are unavailable. `slots` omits them. */
  forcedMoveCount: number;
}

/** The load aboard before loading begins. */
export interface ArrivalState {
  /** For each load unit, its slot, or `slotCount` if it is not aboard. */
  slots: number[];
  /** The slots of the offloaded items. */
  vacatedSlots: number[];
}

/** The rule that a constraint, bound or conflict comes from. */
export interface ConstraintLabel {
  /** Equal to the id of the checker's check. */
  id: string;
  /** User-facing name, unique among the rules. */
  name: string;
  /** The rule limits a single slot. Conflict analysis treats it as a background constraint. */
  isSlotLimit?: boolean;
  /** The rule only keeps a state within a table's range. Reasons list other limits first. */
  isTableRange?: boolean;
  /** The side of a CG limit. */
  side?: "forward" | "aft";
  /** The rule sets a minimum aircraft weight, which ballast can help to reach. */
  hasMinWeight?: boolean;
  /** For a rule about one item: the item's id, and a sentence on how to satisfy the rule. */
  advice?: { item: string; text: string };
}

export interface ViolatedRule {
  rule: ConstraintLabel;
  leg: number;
}

/** Σ over the load units on `slots` of the slot's factor × the load unit's measure. */
export interface ConstraintTerm {
  /** Index in `LoadProblem.measures`. */
  measure: number;
  slots: { slot: number; factor: number }[];
}

/** Σ `terms` ≤ `max`; with `variableMax`, Σ `terms` ≤ table(x) × (`max` + Σ `per`). */
export interface Constraint {
  rule: ConstraintLabel;
  /** The leg that the constraint applies to. Default: all legs. */
  leg?: number;
  terms: ConstraintTerm[];
  max: number;
  /** x is the leg's load, or its zero-fuel arm about the reference. */
  variableMax?: { by: "load" | "arm"; table: LookupTable; per: ConstraintTerm[] };
}

/** On `leg`, `subject` must not conflict with any of its `counterparts`, or incurs `price` once. */
export interface ConflictPair {
  rule: ConstraintLabel;
  subject: number;
  leg: number;
  /** Undefined if the conflict is forbidden. */
  price?: number;
  /**
   * `conflictTable[subject's slot × (slotCount + 1) + counterpart's slot]` is 1 for a conflict. Slot `slotCount` means
   * not aboard.
   */
  counterparts: { unit: number; conflictTable: Uint8Array }[];
}

/** `sign` × the load's moment ≤ curve(load). */
export interface MomentBound {
  rule: ConstraintLabel;
  sign: 1 | -1;
  curve: Curve;
}

/** A leg's *load* is the total weight of its load units, and its *moment* is their moment about the reference arm. */
export interface LegBalance {
  /** The zero-fuel weight and moment with no load. */
  emptyWeight: number;
  emptyMoment: number;
  loadBounds: { rule: ConstraintLabel; min: number; max: number }[];
  momentBounds: MomentBound[];
  /** The moment that puts the CG on the target, and the weight with no load in the target's state. */
  target: Curve;
  targetWeight: number;
}

export interface LoadProblem {
  legs: LegBalance[];
  loadUnits: LoadUnit[];
  /**
   * Lot i is item i, or its minimum part shipment. The further lots of part shipments follow, and require their item's
   * first lot.
   */
  lots: LoadLot[];
  /** The load units of all lots of each item. Empty for an item that cannot be loaded. */
  unitsByItem: number[][];
  /** Also the slot index that means "not aboard". */
  slotCount: number;
  referenceArm: number;
  /** Each slot's arm about the reference, and its lateral arm. */
  arms: number[];
  lateralArms: number[];
  /** The slots that cannot be used with each slot. */
  excludes: number[][];
  /** Slots with the same id and shape are one location, identified by the index of the first of them. */
  locationBySlot: number[];
  /** For each location, the other locations that must be cleared to access it. */
  blockers: number[][];
  /** The quantities that constraints sum. Each has an amount for every load unit. */
  measures: number[][];
  constraints: Constraint[];
  conflictPairs: ConflictPair[];
  /** For each leg, the cost of one length unit between the CG and the target. */
  trimCosts: number[];
  /** Trim costs nothing within `arm` + `moment` ÷ weight of the target. */
  band: { arm: number; moment: number };
  /** The positions by deck and arm, and the longest gap between two rows that does not end a block. */
  rows: PositionRow[];
  maxRowGap: number;
  /** Equal for slots that are the same hold. */
  holdBySlot: number[];
  previous?: PreviousAssignment;
  arrival?: ArrivalState;
  rehandlingCost: number;
}

/** The slot of each load unit on each leg, at the *cell* `unit × legs + leg`; `slotCount` where it is not aboard. */
export type Assignment = Int16Array;

export function createEmptyAssignment(problem: LoadProblem): Assignment {
  return new Int16Array(problem.loadUnits.length * problem.legs.length).fill(problem.slotCount);
}

export function isLotLoaded(problem: LoadProblem, assignment: Assignment, lot: number): boolean {
  const { legs, lots, loadUnits, slotCount } = problem;
  const unit: number | undefined = lots[lot].units[0];
  return unit !== undefined && assignment[unit * legs.length + loadUnits[unit].firstLeg] !== slotCount;
}

/** Whether `unit` has an allowed slot on each of its legs. */
export function hasChoices(unit: LoadUnit): boolean {
  return unit.choices.every((slots, leg) => slots.length > 0 || !isAboard(unit, leg));
}

/** The tables of the maxima on `leg` that depend on the CG. */
export function listArmTables({ constraints }: LoadProblem, leg: number): LookupTable[] {
  return constraints.flatMap((row) =>
    row.leg === leg && row.variableMax?.by === "arm" ? [row.variableMax.table] : [],
  );
}

export function isForbidden(pair: ConflictPair): boolean {
  return pair.price === undefined;
}

export function isAboard(unit: { firstLeg: number; lastLeg: number }, leg: number): boolean {
  return unit.firstLeg <= leg && leg <= unit.lastLeg;
}

export function computeMean(values: number[]): number {
  return sum(values) / (values.length || 1);
}

export function computeMeanWeight({ loadUnits }: LoadProblem): number {
  return computeMean(loadUnits.map(({ weight }) => weight));
}

/** The range of load weights that satisfies all of a leg's `loadBounds`. */
export function computeLoadRange({ loadBounds }: LegBalance): { min: number; max: number } {
  return {
    min: Math.max(0, ...loadBounds.map((bound) => bound.min)),
    max: Math.min(...loadBounds.map((bound) => bound.max)),
  };
}
