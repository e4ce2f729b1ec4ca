// Warnings about item values that are implausible or inconsistent with the ULD type.

import type { UldType } from "../aircraft.ts";
import type { PathReporter } from "../diagnostic-collector.ts";
import { BULK, type Item } from "../flight.ts";
import { isAtMost } from "../tables.ts";
import type { ResolvedAircraft } from "./aircraft.ts";
import { findTypesByUldCode, ULD_CODE } from "./item-type.ts";

const EMPTY_ULD = "X";
const OVERHANG = "OHG";
/** A type code's first letter distinguishes containers from pallets, and its second gives the base size. */
const TYPE_CODE = /^[A-Z]{3}$/;
const CONTAINER = /^[ADHKMQRV]/;
/** The sizes of one type vary between manufacturers by less than this fraction. */
const SIZE_TOLERANCE = 0.05;

export function checkItemPlausibility(item: Item, resolved: ResolvedAircraft, reporter: PathReporter): void {
  checkUldWeight(item, resolved.units.weight, reporter.at("weight"));
  if (item.offloaded) {
    return;
  }
  if (hasTypeCodeMismatch(item, resolved)) {
    reporter.report("item.typeContradictsCode", { type: item.type, typeCode: item.id.slice(0, 3) });
  }
  checkHeight(item, resolved, reporter);
  if (item.codes.includes(OVERHANG) && (item.length ?? item.width) === undefined) {
    reporter.report("item.overhangSizeMissing");
  }
}

function checkUldWeight(item: Item, unit: string, reporter: PathReporter): void {
  const { weight, uldType, category, offloaded } = item;
  if (uldType === undefined || Number.isNaN(weight + uldType.maxWeight)) {
    return;
  }
  const { id: type, tare, maxWeight } = uldType;
  if (!isAtMost(weight, maxWeight)) {
    reporter.report("item.aboveMaxGrossWeight", { weight, unit, type, maxWeight });
  } else if (tare !== undefined && !isAtMost(tare, weight)) {
    reporter.report("item.belowTare", { weight, unit, type, tare });
  } else if (tare !== undefined && weight < tare + 1 && category !== EMPTY_ULD && !offloaded) {
    // Allow one weight unit, because a converted tare is not an integer.
    reporter.report("item.atTare", { weight, unit });
  }
}

function hasTypeCodeMismatch({ id, type, uldType }: Item, resolved: ResolvedAircraft): boolean {
  if (!ULD_CODE.test(id)) {
    return false;
  }
  const codeTypes = findTypesByUldCode(id, resolved);
  if (uldType === undefined) {
    return type === BULK && codeTypes.length > 0;
  }
  if (codeTypes.length > 0) {
    return !codeTypes.some((other) => hasSameBase(other, uldType));
  }
  const codes = [uldType.id, ...uldType.aliases].filter((name) => TYPE_CODE.test(name));
  return TYPE_CODE.test(id.slice(0, 3)) && codes.length > 0 && codes.every((code) => code[1] !== id[1]);
}

/** Compares the base sizes in either orientation. */
function hasSameBase(a: UldType, b: UldType): boolean {
  return [Math.min, Math.max].every((selectSide) =>
    isSimilarSize(selectSide(a.length, a.width), selectSide(b.length, b.width)),
  );
}

function isSimilarSize(size: number, reference: number): boolean {
  return Math.abs(size - reference) <= SIZE_TOLERANCE * reference;
}

/** A pallet's height depends on its load, but a container's height is that of its shell. */
function checkHeight(item: Item, { aircraft, units }: ResolvedAircraft, reporter: PathReporter): void {
  const { id, uldType, height } = item;
  const typeHeight = uldType?.height;
  if (!uldType || typeHeight === undefined || height === undefined || isSimilarSize(height, typeHeight)) {
    return;
  }
  const code = ULD_CODE.test(id) ? id.slice(0, 3) : uldType.id;
  // A lower value may be the height of the contents. It is significant only if it satisfies a height limit that the
  // shell violates.
  const isSignificant =
    height > typeHeight ||
    aircraft.slots.some(
      (slot) =>
        slot.kind === "position" &&
        slot.types.includes(uldType.id) &&
        Number(slot.maxHeight) >= height &&
        !isAtMost(typeHeight, Number(slot.maxHeight)),
    );
  if (TYPE_CODE.test(code) && CONTAINER.test(code) && isSignificant) {
    reporter.report("item.heightContradictsType", {
      height,
      unit: units.length,
      type: uldType.id,
      typeHeight,
    });
  }
}
