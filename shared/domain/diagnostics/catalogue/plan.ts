// Diagnostics of the checker and the solver.

import { defineDiagnostics } from "../definition.ts";

/** The unchecked limits that a NOTOC lists. */
export const DANGEROUS_GOODS_NOT_CHECKED = defineDiagnostics(
  "warning",
  {
    "cargoAircraftOnly.accessUnknown":
      "Access to cargo-aircraft-only goods was not checked for {itemIds}: the aircraft marks no position as accessible.",
    "dangerousGoods.unNumberMissing":
      "The class 9 dangerous goods in {itemIds} were not checked for carriage with passengers: unNumber is missing.",
    "dryIce.limitMissing":
      "Dry ice was not checked for {itemIds}: the aircraft has no dryIce limit that applies.",
    "dryIce.weightMissing":
      "Dry ice was not fully checked: the net weight (dryIce) is missing for {itemIds}.",
    "radioactive.dataMissing":
      "Radioactive goods were not fully checked for {itemIds}: transportIndex or packages is missing.",
    "radioactive.distanceNotChecked":
      "The distance from the radioactive goods in {itemIds} to people and animals was not checked.",
    "segregation.hazardUnknown":
      "Segregation was not checked for {itemIds}: expected a hazard code, such as RFL, or a class with its division.",
    "segregation.holdEndsMissing":
      "Segregation was not checked from edge to edge: from and to are missing for {holdIds:hold|holds} {holdIds}.",
    "segregation.tableMissing":
      "Segregation was not checked for the dangerous goods in {itemIds}: the aircraft has no segregation table.",
  },
  { isNotChecked: true },
);

export const PLAN_DIAGNOSTICS = {
  ...defineDiagnostics("warning", {
    "aboard.moveRequired": "{itemIds} is aboard on {fromPositions}, and must be moved to {toPositions}.",
    "cg.outsideEnvelopesInFlight":
      "The CG in flight on {route}, with {fuel} {weightUnit} of fuel remaining, is {arm} {lengthUnit}: {excess} {lengthUnit} outside the {side} limit of {limit} {lengthUnit}.[[ That is {mac}% MAC; the limit is {limitMac}%.]] No take-off or landing envelope contains it at that weight: move load, or add the aircraft's inFlight envelope.",
    "dangerousGoods.codeUnknown":
      "{code} on {itemIds} is not a hazard code, so no dangerous goods rule applies to it.[[ Did you mean {suggestions:or}?]] Correct the code, or add the class to dangerousGoods.",
    "dangerousGoods.notocIncomplete":
      "The NOTOC is incomplete for {itemIds}: add {fields} to dangerousGoods.",
    "dangerousGoods.toxicGasNotApproved":
      "Toxic gas (class 2.3) in {itemIds} has no approval, and nearly all such gases are forbidden on any aircraft. Check that it is permitted, and set approval in dangerousGoods.",
    "dangerousGoods.unNumberNotDeclared":
      "The description of {itemIds} has a UN number that is not in dangerousGoods, so no rule applies to it. Add it to dangerousGoods.",
    "fuel.decreaseAtStop":
      "The aircraft lands at {airport} with {landingFuel} {unit} of fuel, and leaves the stand with {blockFuel} {unit}. Unless it is defuelled, correct the inbound trip fuel or the outbound take-off fuel.",
    "fuel.lateralImbalance":
      "The {state} fuel on {route} differs by {difference} {unit} between the left and right tanks. Check the fuel in each tank, or set the aircraft's maxFuelImbalance.",
    "ground.tailStandRequired":
      "A tail stand is needed to {operation} at {airport}: no sequence was found that keeps the CG forward of the tipping limit.[[ This assumes that passengers are seated only in the aftmost of the {cabinZoneCount} occupied cabin zones.]]",
    "item.cgOutsideLoad":
      "The cgOffset of {itemIds} puts the CG outside the load. Check the value and its unit.",
    "item.contactAreaTooLarge":
      "The contactArea of {itemIds} is larger than the load, so the base area is used. Check the value and its unit.",
    "item.protrudes":
      "{itemIds} in {slotKind} {positionId} extends {distance} {unit} beyond the floor that the aircraft's positions and holds cover. Check the wall clearance, or move it.",
    "objective.prioritiesIgnored": "Priorities are ignored: options.objective uses only each item's value.",
    "radioactive.indexAboveCategory":
      "The transportIndex of {itemIds} exceeds the maximum of its radioactiveCategory: 0 for I, 1 for II. Correct either value.",
    "zeroFuelWeight.differsFromPlanned":
      "The zero fuel weight on {route} is {weight} {unit}, which is {difference} {unit} {direction} the planned {plannedWeight} {unit}. The allowance is {allowance} {unit}: check the load, or recalculate the fuel.",
  }),
  ...defineDiagnostics(
    "warning",
    {
      "envelope.missing": "The {state} CG was not checked: the aircraft has no {state} envelope.",
      "envelope.missingForTaxi": "The taxi CG was not checked: the aircraft has no taxi envelope.",
      "floorLoad.contactAreaMissing":
        "The floor load of {itemIds} was checked only over the whole ULD base, and the load covers less than half of it: set contactArea.",
      "floorLoad.sizeMissing":
        "The floor load was not checked for {itemIds}: set pieces, or a heavy piece's length and width, or contactArea.",
      "fuelImbalance.tankSideMissing":
        "Fuel imbalance was not checked: set side on the aircraft's left and right tanks.",
      "height.missing": "Height was not checked: height is missing for {itemIds}.",
      "lateralLimit.positionDataMissing":
        "The lateral limit {limitId} was not fully checked: {field} is missing for {positionIds}.",
      "maxWeight.missing":
        "The maximum {state} weight was not checked[[ on {route}]]: the aircraft has none.",
      "overhang.holdEndsMissing":
        "Overhang was not checked for {itemIds}: from and to are missing for its hold or the adjacent one.",
      "runningLoad.lengthMissing":
        "The running load was not checked for {itemIds}: set pieces, or a heavy piece's length.",
      "runningLoad.limitMissing":
        "The running load was not checked for {itemIds}: no linear limit covers this floating load.",
      "volume.missing": "Hold volume was not fully checked: volume is missing for {itemIds}.",
      "zeroFuelWeight.allowanceMissing":
        "The planned zero fuel weight was not checked: the aircraft has no zero fuel weight allowance.",
    },
    { isNotChecked: true },
  ),
  ...DANGEROUS_GOODS_NOT_CHECKED,
};
