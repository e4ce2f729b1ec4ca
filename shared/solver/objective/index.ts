// The objective terms. A stage minimises a weighted sum of terms under caps on others, and the stages run in order of
// rank: lexicographic optimisation by the ε-constraint method.

import { ballastTerm } from "./terms/ballast.ts";
import { lateralMomentTerm, lateralTerm } from "./terms/lateral.ts";
import { movesTerm } from "./terms/moves.ts";
import { rehandlingTerm } from "./terms/rehandling.ts";
import { tidinessTerm } from "./terms/tidiness.ts";
import { trimMomentTerm, trimTerm } from "./terms/trim.ts";
import { unloadOrderTerm } from "./terms/unload-order.ts";
import { valueTerm } from "./terms/value.ts";

/** Slow terms come last and are non-negative, so that a bad move can be rejected before they are scored. */
export const OBJECTIVE_TERMS = [
  trimTerm,
  trimMomentTerm,
  lateralTerm,
  lateralMomentTerm,
  valueTerm,
  ballastTerm,
  movesTerm,
  rehandlingTerm,
  unloadOrderTerm,
  tidinessTerm,
];

export type TermKind = (typeof OBJECTIVE_TERMS)[number]["kind"];
