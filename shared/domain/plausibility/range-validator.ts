import type { PathReporter } from "../diagnostic-collector.ts";
import type { Path } from "../diagnostics/location.ts";
import type { Span } from "../footprint/index.ts";
import { computePercentMac, isAtMost } from "../tables.ts";
import type { NamedSpan, PlausibilityContext, Quantity, Unit } from "./context.ts";
import type { PlausibleRange } from "./ranges.ts";

/**
 * Warns of the values of one entry of an aircraft file that are outside their ranges. Each quantity is reported
 * once, so a table in the wrong unit gives one warning. An undefined value passes.
 */
export class RangeValidator {
  readonly reporter: PathReporter;
  readonly context: PlausibilityContext;
  readonly #entry: { kind?: string; id?: string };
  readonly #reportedQuantities = new Set<string>();

  /** `kind` and `id` name the entry in messages, as in `position "C"`. */
  constructor(context: PlausibilityContext, path: Path, kind?: string, id?: string) {
    this.reporter = context.root.at(...path);
    this.context = context;
    this.#entry = { kind, id };
  }

  /** `range` is in kilograms and metres. */
  checkValue(range: PlausibleRange, quantity: string, value: number | undefined, unit: Unit): void {
    const parameters = { quantity, unit: unit.symbol };
    this.#checkBounds(value, range[0] / unit.metricSize, range[1] / unit.metricSize, parameters);
  }

  /** `range` is in multiples of `reference`. */
  checkRatio(range: PlausibleRange, quantity: string, value: number | undefined, reference: Quantity): void {
    if (reference.value) {
      this.#checkBounds(value, range[0] * reference.value, range[1] * reference.value, {
        quantity,
        unit: reference.unit.symbol,
        reference: reference.name,
        referenceValue: roundValue(reference.value),
      });
    }
  }

  /**
   * `range` is in chords, from the ends of `reference`. `weight` identifies a point of a table, and `k` is the
   * constant that the index of an addition must exclude.
   */
  checkArm(
    range: PlausibleRange,
    quantity: string,
    arm: number | undefined,
    reference: NamedSpan,
    details: { weight?: number; k?: number } = {},
  ): void {
    const { aircraft, chord, units } = this.context;
    // An offset of 0 applies even if the chord is NaN.
    const [forward, aft] = range.map((offset) => offset && offset * chord);
    const bounds = { from: reference.from + forward, to: reference.to + aft };
    const bound = this.#findNewViolation(quantity, arm, bounds);
    if (bound) {
      const percentMac = computePercentMac(aircraft, bound.value);
      this.reporter.report("aircraft.implausibleArm", {
        ...this.#entry,
        ...bound,
        ...details,
        quantity,
        unit: units.length,
        weightUnit: units.weight,
        percentMac: percentMac && Number(percentMac.toFixed(1)),
        reference: reference.name,
      });
    }
  }

  #checkBounds(
    value: number | undefined,
    from: number,
    to: number,
    parameters: { quantity: string; unit?: string; reference?: string; referenceValue?: number },
  ): void {
    const bound = this.#findNewViolation(parameters.quantity, value, { from, to });
    if (bound) {
      this.reporter.report("aircraft.implausibleValue", { ...this.#entry, ...bound, ...parameters });
    }
  }

  /** The value with the bound that it violates, unless the quantity has been reported already. */
  #findNewViolation(quantity: string, value: number | undefined, { from, to }: Span) {
    if (value === undefined || this.#reportedQuantities.has(quantity)) {
      return undefined;
    }
    const isBelow = value < from && !isAtMost(from, value);
    if (!isBelow && !(value > to && !isAtMost(value, to))) {
      return undefined;
    }
    this.#reportedQuantities.add(quantity);
    return { value: roundValue(value), ...(isBelow ? { min: roundValue(from) } : { max: roundValue(to) }) };
  }
}

/** To five significant digits, or to an integer if that is more precise. */
function roundValue(value: number): number {
  return Math.abs(value) >= 10_000 ? Math.round(value) : Number(value.toPrecision(5));
}
