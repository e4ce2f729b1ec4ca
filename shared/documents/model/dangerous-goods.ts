// Builds the NOTOC entries for the dangerous goods at one loading position (49 CFR 175.33).

import type { Item } from "../../domain/flight.ts";
import type { DangerousGoods } from "../../domain/flight-file.ts";
import { EXCEPTED_CODES, HAZARD_CODES, isDangerousCode } from "../../domain/handling-codes.ts";
import { isCargoAircraftOnly, listSubsidiaryHazards, type Substance } from "../../domain/hazards.ts";
import type { WeightUnit } from "../../domain/units.ts";
import type { PrintedPlacement } from "./load.ts";
import { isNearInteger, roundUp } from "./rounding.ts";

/** Printed for a required field that has no value. */
export const MISSING = "MISSING";
/** Printed for an optional field that has no value. */
const NONE = "-";

/** Defaults for dry ice, which the code ICE identifies completely. */
const DRY_ICE: DangerousGoods = { unNumber: "UN1845", shippingName: "Carbon dioxide, solid", class: "9" };

export type DangerousGoodsEntry = Record<
  | "airWaybill"
  | "unNumber"
  | "shippingName"
  | "class"
  | "subsidiary"
  | "packingGroup"
  | "packages"
  | "quantity"
  | "transportIndex"
  | "category"
  | "codes"
  | "cargoAircraftOnly"
  | "approval",
  string
>;

export function isHazardCode(code: string): boolean {
  return isDangerousCode(code) || HAZARD_CODES.includes(code);
}

/** CAO and DGR do not identify a substance. If nothing else does, an entry with every field missing is added. */
function listSubstances({ hazards, codes }: Item): Substance[] {
  const isSpecificCode = (code: string): boolean => isHazardCode(code) && code !== "CAO" && code !== "DGR";
  const substances = hazards.substances
    .map((substance) => ({ ...substance, codes: substance.codes.filter(isSpecificCode) }))
    .filter((substance) => substance.goods || substance.codes.length > 0);
  const isIdentified = substances.some(
    (substance) => substance.goods || substance.codes.some((code) => code !== "ICE"),
  );
  const isMarked = codes.includes("CAO") || (codes.includes("DGR") && substances.length === 0);
  return isMarked && !isIdentified ? [...substances, { codes: [] }] : substances;
}

/** If `item` is cargo aircraft only and none of its goods is marked so, all of its goods are marked. */
function formatCargoAircraftOnly(goods: DangerousGoods, item: Item): string {
  const hasMarkedGoods = item.dangerousGoods.some(isCargoAircraftOnly);
  return isCargoAircraftOnly(goods) || (item.cargoAircraftOnly && !hasMarkedGoods) ? "CAO" : NONE;
}

/** Prorates `packages` by piece count. A fractional result is printed as missing, to be counted at the hold. */
function formatPackageCount(packages: number, { item, pieces }: PrintedPlacement): string {
  const share = (packages * pieces) / item.pieces;
  return isNearInteger(share) ? `${Math.round(share)}` : `${MISSING} (of ${packages})`;
}

/** Dry ice weight of the placement, rounded up to 0.1. */
export function formatDryIce({ item, pieces }: PrintedPlacement, unit: WeightUnit): string {
  return item.dryIce === undefined
    ? MISSING
    : `${roundUp((10 * item.dryIce * pieces) / item.pieces) / 10} ${unit}`;
}

function describeSubstance(
  { codes, goods: declaredGoods }: Substance,
  placement: PrintedPlacement,
  unit: WeightUnit,
): DangerousGoodsEntry {
  const { item } = placement;
  const isDryIce = codes.includes("ICE");
  const goods = { ...(isDryIce && DRY_ICE), code: codes[0], ...declaredGoods };
  const placeholder =
    codes.length > 0 && codes.every((code) => EXCEPTED_CODES.includes(code)) ? "excepted" : MISSING;
  const isUnknown = codes.length === 0 && goods.class === undefined;
  const isCategoryOne = codes.includes("RRW");
  const isClassSeven = goods.class?.startsWith("7") && placeholder === MISSING;
  const isRadioactive = codes.includes("RRY") || isCategoryOne || isClassSeven;
  // Category I has no transport index. A radioactive package lists its category instead of a quantity.
  const defaultIndex = isUnknown || (isRadioactive && !isCategoryOne) ? MISSING : NONE;
  const defaultQuantity = isRadioactive ? NONE : placeholder;
  const defaultPackages = isDryIce ? NONE : placeholder;
  return {
    airWaybill: goods.airWaybill ?? item.airWaybill ?? NONE,
    unNumber: goods.unNumber ?? placeholder,
    shippingName: goods.shippingName ?? placeholder,
    class: goods.class ?? placeholder,
    subsidiary: listSubsidiaryHazards(goods).join(" ") || NONE,
    packingGroup: goods.packingGroup ?? NONE,
    packages: goods.packages === undefined ? defaultPackages : formatPackageCount(goods.packages, placement),
    quantity: goods.netQuantity ?? (isDryIce ? `${formatDryIce(placement, unit)} in all` : defaultQuantity),
    transportIndex: `${goods.transportIndex ?? defaultIndex}`,
    category: goods.radioactiveCategory ?? (isCategoryOne ? "I" : defaultIndex),
    codes: codes.join(" ") || MISSING,
    cargoAircraftOnly: isDryIce ? NONE : formatCargoAircraftOnly(goods, item),
    approval: goods.approval ?? NONE,
  };
}

export function listDangerousGoods(placement: PrintedPlacement, unit: WeightUnit): DangerousGoodsEntry[] {
  return listSubstances(placement.item).map((substance) => describeSubstance(substance, placement, unit));
}
