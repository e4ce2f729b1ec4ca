import type { Limit, Slot } from "../../domain/aircraft.ts";
import type { DiagnosticCode } from "../../domain/diagnostics/catalogue/index.ts";
import type { Diagnostic, DiagnosticArguments } from "../../domain/diagnostics/diagnostic.ts";
import type { Flight, Item } from "../../domain/flight.ts";
import type { Check, PlanLeg } from "../../domain/plan.ts";
import { type LegLoad, listItemIds, type PlacedLoad } from "../leg-load.ts";
import type { LegStates } from "../states.ts";

/** One leg of a loading, which is the input of every rule. */
export interface LoadedLeg {
  flight: Flight;
  /** Index in `flight.legs`. */
  index: number;
  aboard: LegLoad;
  /** The loads of all legs. */
  route: LegLoad[];
  states: LegStates;
  excursion?: PlanLeg["cgExcursion"];
}

/** A loading rule. All hooks are optional, and each is called for every leg. */
export interface CheckRule<Kind extends string = string> {
  /** The `kind` of the rule's checks, and of the aircraft limits that it checks. */
  kind: Kind;
  /** Called for each item, aboard or not. Returns the violation as the predicate of a sentence about the item. */
  checkItem?(leg: LoadedLeg, item: Item): string | undefined;
  /** Checks the weight and balance of the whole aircraft. */
  checkAircraft?(leg: LoadedLeg): Check[];
  /** Called for each aircraft limit of this kind. */
  checkLimit?(leg: LoadedLeg, limit: Limit & { kind: Kind }): Check[];
  /** Called for each occupied position and hold. */
  checkSlot?(leg: LoadedLeg, slot: Slot, loads: PlacedLoad[]): Check[];
  /** Checks the load as a whole. */
  checkLoad?(leg: LoadedLeg): Check[];
  /** Which items may use which slots. The solver calls this directly, so it needs no separate constraint. */
  fit?: FitTest;
  /** Returns a diagnostic for each limit that could not be checked for lack of data. */
  reportUnchecked?(leg: LoadedLeg): Diagnostic[];
  /** Returns a diagnostic for each suspect value or required action. */
  reportWarnings?(leg: LoadedLeg): Diagnostic[];
  /** Why a rule with checks has no constraint in `solver/model/constraints/`. */
  noConstraintReason?: string;
}

/** A test of one item in one slot. For an item in pieces, one piece is tested. */
export interface FitTest {
  /** Called for every item and slot, so it should not allocate memory. */
  isSatisfied(flight: Flight, item: Item, slot: Slot): boolean;
  /** A sentence that explains why the test fails. */
  explain(flight: Flight, item: Item, slot: Slot): string;
  /** The reason as a phrase that precedes a list of slots, such as "it is too high for". */
  shortReason: string;
  /** A sentence for an item that fails the test in all of `slots`, which `slotsLabel` describes. */
  explainAll?(flight: Flight, item: Item, slots: Slot[], slotsLabel: string): string;
}

/** One diagnostic about all items aboard the leg that satisfy `predicate`, or none if no item does. */
export function reportLoads<Code extends DiagnosticCode>(
  { aboard, index }: LoadedLeg,
  code: Code,
  predicate: (load: PlacedLoad) => boolean,
  ...[parameters]: DiagnosticArguments<Code>
): Diagnostic[] {
  const loads = aboard.loads.filter(predicate);
  return loads.length > 0
    ? [{ code, parameters: parameters ?? {}, legIndex: index, itemIds: [...new Set(listItemIds(loads))] }]
    : [];
}
