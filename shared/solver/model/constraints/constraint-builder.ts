import type { RuleKind } from "../../../checker/rules/index.ts";
import type { Limit, Slot } from "../../../domain/aircraft.ts";
import type { Flight, Item } from "../../../domain/flight.ts";
import type { Constraint, LegBalance } from "../problem.ts";
import type { PairRule } from "./conflict-pairs.ts";
import type { LegBounds } from "./leg-bounds.ts";

/** An additive quantity of an item, divided equally among its pieces. */
export type ItemMeasure = (item: Item) => number;

export interface ConstraintContext {
  flight: Flight;
  legs: LegBalance[];
  referenceArm: number;
  /** Returns the index of `amount` in `LoadProblem.measures`. The same function always gets the same index. */
  registerMeasure(amount: ItemMeasure): number;
}

/** The solver's form of one checker rule. A builder implements only the methods that the rule needs. */
export interface ConstraintBuilder<Kind extends RuleKind = RuleKind> {
  kind: Kind;
  /** Bounds one leg's weight and CG. */
  addLegBounds?(bounds: LegBounds): void;
  /** Called for each aircraft limit of this kind. */
  buildForLimit?(context: ConstraintContext, limit: Limit & { kind: Kind }): Constraint[];
  /** Called for each position and hold. */
  buildForSlot?(context: ConstraintContext, slot: Slot): Constraint[];
  /** Called once, for constraints on the total load. */
  buildForLoad?(context: ConstraintContext): Constraint[];
  /** Pairwise constraints on two items' slots. */
  buildPairRules?(flight: Flight): PairRule[];
}
