// Diagnostics about an aircraft's data.

import { defineDiagnostics } from "../definition.ts";

export const AIRCRAFT_DIAGNOSTICS = {
  ...defineDiagnostics("error", {
    "aircraft.notFound":
      "The aircraft {aircraftId:quote} was not found[[ in {searchPaths:or}]]. Check the id, or supply that aircraft's file[[ with {option}]].",
    "aircraft.idMismatch":
      "The flight is for the aircraft {expectedId:quote}; received the file of {receivedId:quote}[[ ({file})]]. Correct the id, or supply the matching file.",
    "flight.unresolved": "The flight could not be resolved: its aircraft or one of its legs is invalid.",

    "aircraft.macMissing":
      "A CG in % MAC requires the aircraft's mac: { leadingEdge, length }. Add mac, or specify an arm.",
    "aircraft.indexMissing":
      "An index requires the aircraft's index: { referenceArm, c, k }. Add index, or specify an arm.",
    "aircraft.volumeUnitMissing":
      'units.volume is missing, and the aircraft gives a volume; expected "m3" or "ft3".',
    "aircraft.noSlots": "The aircraft has no position and no hold. Specify positions, holds or both.",
    "aircraft.tooManyAllowCodes":
      "The allowCodes lists have more than {maxCount} different codes. Remove some.",
    "units.fuelVolumeMissing":
      'units.fuelVolume is missing, and the file gives a fuel volume or density; expected "l" or "usgal".',

    "field.alternativeMissing": "A required field is missing; expected one of {fields:or}.",
    "field.alternativesConflict": "{fields} are alternatives, and could disagree. Specify only one.",
    "key.empty": "The key is empty; expected the id of a {kind}.",
    "key.repeated": "The {kind} {name:quote} is given twice, in different spellings. Keep one entry.",
    "points.outOfOrder": "This point is out of order. List the points by {axis}.",
    "points.repeated": "The previous point has the same {axis}. Specify one point for each {axis}.",
    "points.noRange": "All points are at one {axis}, and a table is never extrapolated. Specify a range.",
    "points.mixedCgFormats":
      "The points mix {formats}, and interpolation is linear in only one unit. Specify all points in the same one.",
    "ends.incomplete": "One end is missing. Specify both from and to, or neither.",
    "ends.reversed":
      "to, {to}, is not aft of from, {from}. Arms increase aft: specify the forward end as from.",

    "basicWeight.crewCodesMissing":
      "A basic weight excludes the crew, and crewCodes is missing. Add crewCodes, or specify this weight as dryOperating.",
    "minWeight.notBelowMax":
      "The minimum {state} weight must be below the maximum, {maxWeight}; received {minWeight}. Correct minWeights or maxWeights.",
    "noLimit.contradicted":
      "noLimit lists {state}, but the aircraft has a {state} {kind}. Remove one of the two.",
    "documents.cgFormatUndefined":
      "Printing the CG as {format} requires the aircraft's {format}. Add it, or print the CG as an arm.",
    "envelope.fuelRangeReversed":
      "fuel.to must be above fuel.from, {from}; received {to}. Specify the minimum fuel as from, and the maximum as to.",
    "envelope.noCommonWeights":
      "The forward and aft lines have no range of weights in common. Specify both over the same weights.",
    "envelope.linesCross":
      "The lines cross: at {weight} {unit} the forward limit is aft of the aft limit. Correct the points, or swap the lines.",
    "stabiliserTrim.nameNotUnique":
      "name is missing or repeated. Give each table a unique name, so that the crew can tell them apart.",
    "stabiliserTrim.weightMissing":
      "Only some points have a weight. Specify a weight for all points, or for none.",
    "stabiliserTrim.singleWeight":
      "All points are at the weight {weight}, and a table is never extrapolated. Add a second weight, or omit weight.",
    "stabiliserTrim.repeatedPoint": "Two points have the same CG and weight. Keep one.",
    "stabiliserTrim.cgRangeMismatch":
      "The weights span different CG ranges. Give each weight the same first and last CG, and at least two points.",

    "tank.repeatedDensity": "The density {density} has two tables. Specify one table for each density.",
    "tank.indexWhenEmpty":
      "Expected an index of 0 at a weight of 0; received {index}. Specify fuel indexes without the constant k.",
    "fuel.implausibleDensity":
      "Expected a fuel density of about {typicalDensity} {unit}, as for jet fuel; received {density}. Check the value and the units.",
    "fuel.densityRequiredByTank":
      "density is missing, and the tank {tankId:quote} has a table for each density. Specify the fuel's density.",
    "fuel.densityOutsideTables":
      "The density {density} kg/l is outside the tables of the tank {tankId:quote}, which cover {min} to {max} kg/l. Correct it, or add a table.",

    "uldType.reservedName":
      "BULK is reserved for loose load, which goes in holds. Give this type another id or alias.",
    "uldType.tareAboveMaxWeight":
      "tare, {tare}, is above the type's maxWeight, {maxWeight}. Correct tare or maxWeight.",
    "position.repeatedForType":
      "The id {id:quote} is repeated from {related} for the type {type:quote}. Repeat an id only for different types.",
    "slot.codeAllowedAndForbidden":
      "{codes} {codes:is|are} in both allowCodes and forbidCodes. Keep each code in one list.",
    "slot.sideContradictsLateralArm":
      "side is {side}, but lateralArm, {lateralArm}, is on the other side. Lateral arms are negative on the left.",
    "cabinZone.classSumMismatch":
      "The classes add up to {sum} seats; expected {seatCount}, the zone's seats. Correct classes or seats.",
    "class.invalidName":
      "Expected a class of one or two capital letters, such as C or Y; received {name:quote}.",
    "limit.zoneGivenTwice":
      "The zone is given both as positions and by from, to or decks. Specify it in one way.",
    "limit.linearEndMissing":
      "One end is missing. A linear limit requires both from and to for its length, unless it has each: true.",
    "limit.maxMissing": "A limit of the kind {kind} requires max or maxPercent. Specify one or both.",
    "limit.lateralArmMissing":
      "No position or hold in the zone of {id:quote} has a lateralArm, so the limit cannot be checked. Add them, or remove the limit.",
    "limit.sideMissing":
      "No position has a side or a lateralArm, so the limit {id:quote} cannot be checked. Add them, or remove the limit.",
  }),
  ...defineDiagnostics("warning", {
    "aircraft.maxWeightMissing": "The aircraft has no maximum weight for {states:or}: plans cannot check it.",
    "aircraft.envelopeMissing": "The aircraft has no CG envelope for {states:or}: plans cannot check it.",
    "aircraft.fuelOrderMissing":
      "The aircraft has several tanks and no fuelOrder, so each flight must specify the fuel in each tank.",
    "aircraft.passengerWeightsMissing":
      "The aircraft has cabinZones but no passengerWeights, so it cannot carry passengers.",
    "aircraft.implausibleValue":
      "The {quantity}[[ of {kind} {id:quote}]] is {value}[[ {unit}]]; expected[[ at least {min}]][[ at most {max}]][[ {unit}]][[, given the {reference} of {referenceValue}]]. Check the value and its unit against the manual.",
    "aircraft.implausibleArm":
      "The {quantity}[[ of {kind} {id:quote}]][[ at {weight} {weightUnit}]] is {value} {unit}[[ ({percentMac}% MAC)]]; expected[[ at least {min}]][[ at most {max}]] {unit}, given the {reference}. Check the value and its unit against the manual.[[ If it is given as an index, that must exclude the constant k of {k}.]]",
    "aircraft.inconsistentNames":
      "The {field}s {names:quote} differ only in case or separators, but count as two. Use one spelling.",
    "aircraft.tooManyWarnings":
      "{omittedCount} more {omittedCount:warning is|warnings are} not listed. Correct these first.",

    "target.outsideEnvelope": "The target CG is outside the {state} envelope. Check its value and its unit.",
    "envelope.widerThanGeneral":
      "The {side} line of the envelope {name:quote} is outside the {state} envelope, which also applies, so it cannot widen the CG range. To widen it, specify both as envelopeTables, each for its own case.",
    "stabiliserTrim.notMonotonic":
      "The stabiliser trim[[ of table {name:quote}]] both rises and falls with the CG. Check it against the manual.",
    "tank.notInFuelOrder": "The tank {id:quote} is not listed in fuelOrder.{order}.",
    "tank.sideContradictsId":
      "The tank {id:quote} is on the {side}, which contradicts its id. Correct side or id.",
    "tank.asymmetric":
      "The tanks {id:quote} and {otherId:quote} differ in their tables or capacities. Check them against the manual.",

    "uldType.unused": "No position accepts the type {typeIds:quoteOr}.",
    "ends.armOutside": "The arm of {id} is {arm}; expected {from} to {to}, between its ends.",
    "slot.lateralArmMissing":
      "{slotIds} {slotIds:has|have} a side but no lateralArm, so the load there adds no lateral moment.",
    "slot.sideContradictsId":
      "The {kind} {id} is on the {side}, which contradicts its id. Lateral arms are negative on the left.",
    "slot.blockedAcrossDecks":
      "The {kind} {id} is on the deck {deck:quote}, but its blockedBy leads to {otherId} on {otherDeck:quote}. Correct deck or blockedBy.",
    "hold.overlapsHold": "The ends of the holds {otherId} and {id} overlap. Check them against the manual.",
    "cabinZone.noSeats": "The cabin zone {id} has no seats. Check it against the manual.",
    "limit.emptyZone": "The limit {id:quote} contains no position or hold. Check its zone.",
    "limit.noSideInZone":
      "The limit {id:quote} has no position or hold on the left or the right in its zone. Check its zone.",
  }),
};
