// Converts bounds on the aircraft's weight and CG to bounds on the weight and moment of one leg's load.

import { listBurnSegments } from "../../../checker/in-flight.ts";
import type { Aircraft, CgLine, Envelope, Mass, StateName } from "../../../domain/aircraft.ts";
import type { Flight, Leg } from "../../../domain/flight.ts";
import { sumBy } from "../../../domain/sum.ts";
import { maxAbs } from "../../numeric.ts";
import { type Curve, interpolateTable, negateCurve } from "../curve.ts";
import { type ConstraintLabel, isAboard, type LegBalance, type LoadUnit } from "../problem.ts";
import { clipArc, computeUpperEnvelope, minimiseOverBurn } from "./fuel-burn.ts";

type BoundRange = { from: number; to: number };
type CgSide = "forward" | "aft";

export class LegBounds {
  readonly aircraft: Aircraft;
  readonly leg: Leg;
  readonly balance: LegBalance;
  /** Total weight of the load units that could be loaded on the leg. */
  private readonly totalWeight: number;
  private readonly referenceArm: number;

  constructor({ aircraft, legs }: Flight, leg: number, loadUnits: LoadUnit[], referenceArm: number) {
    this.aircraft = aircraft;
    this.leg = legs[leg];
    this.totalWeight = sumBy(loadUnits, (unit) => (isAboard(unit, leg) ? unit.weight : 0));
    this.referenceArm = referenceArm;
    this.balance = {
      emptyWeight: this.computeEmptyMass("zeroFuel").weight,
      emptyMoment: this.computeEmptyMass("zeroFuel").moment,
      loadBounds: [],
      momentBounds: [],
      target: this.buildCurve(aircraft.target.at, aircraft.target.cg),
      targetWeight: this.computeEmptyMass(aircraft.target.at).weight,
    };
  }

  addWeightRange(rule: ConstraintLabel, state: StateName, { from, to }: BoundRange): void {
    const { weight } = this.computeEmptyMass(state);
    this.balance.loadBounds.push({ rule, min: from - weight, max: to - weight });
  }

  addCgLimit(rule: ConstraintLabel, state: StateName, side: CgSide, cg: CgLine | number): void {
    const sign = side === "aft" ? 1 : -1;
    const curve = this.buildCurve(state, cg);
    this.balance.momentBounds.push({ rule, sign, curve: sign > 0 ? curve : negateCurve(curve) });
  }

  addArmRange(rule: ConstraintLabel, state: StateName, { from, to }: BoundRange): void {
    this.addCgLimit(rule, state, "forward", from);
    this.addCgLimit(rule, state, "aft", to);
  }

  /** From take-off to landing, while the fuel is within `fuel`, the CG is inside one of the envelopes. */
  addInFlightCgLimit(rule: ConstraintLabel, side: CgSide, envelopes: Envelope[], fuel: BoundRange): void {
    const sign = side === "aft" ? 1 : -1;
    const applySign = (curve: Curve): Curve => (sign > 0 ? curve : negateCurve(curve));
    const { referenceArm, leg } = this;
    const { weight, moment } = this.computeEmptyMass("takeOff");
    const takeOffFuel = leg.fuel.takeOff;
    const dryMass = {
      weight: weight - takeOffFuel.weight,
      moment: moment - takeOffFuel.moment + takeOffFuel.weight * referenceArm,
    };
    const limit = computeUpperEnvelope(
      envelopes.map((envelope) => applySign(buildMomentCurve(envelope[side], dryMass, referenceArm))),
    );
    const burn = listBurnSegments(leg).flatMap(({ light, middle, heavy }) => {
      const [from, to] = [Math.max(light.weight, fuel.from), Math.min(heavy.weight, fuel.to)];
      const half = (heavy.weight - light.weight) / 2 || 1;
      const curvature = (light.moment + heavy.moment - 2 * middle.moment) / (2 * half * half);
      const slope = (middle.moment - light.moment) / half - curvature * half - referenceArm;
      const constant = light.moment - light.weight * referenceArm;
      const arc = { from: light.weight, to: heavy.weight, constant, slope, curvature };
      return from <= to ? clipArc(arc, from, to) : [];
    });
    // Upper bound on the moment: the whole load on the slot furthest from the reference arm.
    const maxLoad = this.totalWeight + 1;
    const ceiling = maxLoad * Math.max(1, maxAbs(this.aircraft.slots.map(({ arm }) => arm - referenceArm)));
    const curve = minimiseOverBurn(limit, negateCurve(applySign(burn)), maxLoad, ceiling);
    this.balance.momentBounds.push({ rule, sign, curve });
  }

  /** For a rule that the leg violates with any load. */
  markInfeasible(rule: ConstraintLabel): void {
    this.balance.loadBounds.push({ rule, min: 0, max: -1 });
  }

  /** Weight of the aircraft without load, and its moment about the reference arm. */
  private computeEmptyMass(state: StateName): Mass {
    const masses = [this.leg.dryOperating, this.leg.passengers, this.leg.fuel[state]];
    const weight = sumBy(masses, (mass) => mass.weight);
    return { weight, moment: sumBy(masses, (mass) => mass.moment) - weight * this.referenceArm };
  }

  private buildCurve(state: StateName, cg: CgLine | number): Curve {
    const base = this.computeEmptyMass(state);
    const weights = [base.weight, base.weight + this.totalWeight + 1];
    const line: CgLine =
      typeof cg === "number" ? { linearIn: "arm", table: weights.map((x) => ({ x, y: cg })) } : cg;
    return buildMomentCurve(line, base, this.referenceArm);
  }
}

/** The load moment about `referenceArm` that puts the aircraft's CG on `line`, as a function of the load weight. */
export function buildMomentCurve(line: CgLine, empty: Mass, referenceArm: number): Curve {
  return interpolateTable(line.table).map(({ from, to, constant, slope }) => {
    const loads = { from: from - empty.weight, to: to - empty.weight };
    if (line.linearIn === "moment") {
      const moment = constant - referenceArm * from - empty.moment;
      return { ...loads, constant: moment, slope: slope - referenceArm, curvature: 0 };
    }
    // (from + d) × (arm + slope × d)
    const arm = constant - referenceArm;
    return { ...loads, constant: from * arm - empty.moment, slope: arm + from * slope, curvature: slope };
  });
}
