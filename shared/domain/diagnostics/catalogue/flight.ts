// Diagnostics about a flight, its legs, its items and its previous plan.

import { defineDiagnostics } from "../definition.ts";
import { NAME_HINT } from "../name-hint.ts";

const MESSAGE_TYPE_HINT = "[[ In a {messageType}, a line SI TYPE {itemIds}/<type> gives it.]]";

export const FLIGHT_DIAGNOSTICS = {
  ...defineDiagnostics("error", {
    "flight.lengthUnitMissing":
      'units.length is missing, and the flight gives a size, an arm or a trimCost; expected "m", "cm" or "in".',
    "flight.volumeUnitMissing":
      'units.volume is missing, and the flight gives a volume; expected "m3" or "ft3".',
    "flight.tooLarge":
      "{itemCount} items × {legCount} legs × {slotCount} positions and holds exceeds the limit of {maxCount}. Offer fewer items, or plan the route in parts.",
    "flight.tooManyOversizeLoads":
      "{shapeCount} different overhangs and cgOffsets, each on every position that accepts it, exceed the limit of {maxCount} combinations. Specify them only for the items where they matter.",
    "flight.registrationRequired":
      "registration is missing, and the envelopes of {aircraftId:quote} depend on it. Specify the registration.",
    "flight.configurationMissing": "configuration is missing; expected the cabin version {choices:quoteOr}.",

    "route.disconnected":
      "The legs do not connect: expected the origin {expected}, where the previous leg ends; received {received}. Correct either leg.",
    "route.unknownOrigin": "No leg of {route} departs from {airport}. Specify the origin of a leg.",
    "route.unknownDestination": "No leg of {route} arrives at {airport}. Specify the destination of a leg.",
    "route.destinationBeforeOrigin": "{to} does not come after {from} on {route}. Correct from or to.",
    "route.ambiguousLegs":
      "{route} goes from {from} to {to} more than once, so the legs of {itemIds} are ambiguous. Plan the route as two flights.",

    "dryOperating.codeMissing":
      "{field} is missing, and the basic weight does not include its weight; expected {choices:quoteOr}.",
    "dryOperating.basicWeightMissing":
      "A crewCode or pantryCode is added to a basic weight, but this tail has only a dry operating weight, which includes the crew and the pantry. Remove the code, or give the tail its basic weight.",
    "dryOperating.notPositive":
      "The adjustments leave a dry operating weight of {weight} {unit}; expected more than 0. Check their weights.",

    "fuel.densityMissing": "density is missing, and fuel by volume requires it.",
    "fuel.tripAboveTakeOff":
      "The trip fuel, {trip}, is above the take-off fuel, {takeOff}. Correct trip or takeOff.",
    "fuel.ballastTankMissing":
      "ballastTank is missing, and the aircraft has several tanks. Name the tank that holds the ballast.",
    "fuel.ballastOutsideTank":
      "Ballast fuel of {weight} {unit} is outside the table or the capacity of the tank {tankId:quote}. Check the value and its unit.",
    "fuel.tanksMissing":
      "tanks is missing, and the aircraft has several tanks and no fuelOrder. Specify the fuel in each tank.",
    "fuel.aboveTotalCapacity":
      "{weight} {unit} of fuel, including taxi fuel, is more than the tanks take[[ in addition to a ballast of {ballast}]], within their capacities and tables, by the aircraft's fuelOrder. Check the value and its unit.",
    "fuel.outsideBurnOrder":
      "The aircraft's fuelOrder.burn does not cover this much fuel. Correct the trip fuel or fuelOrder.burn.",
    "fuel.tankSumMismatch":
      "The tanks' {state} fuel adds up to {sum} {unit}; expected {total} {unit}, from the leg's totals. Correct each tank's {state}.",
    "fuel.aboveTankCapacity":
      "The {state} fuel in the tank {tankId:quote}, {weight} {unit}, is above its capacity of {capacity} {unit}. Check the value and its unit.",
    "fuel.outsideTankTable":
      "The {state} fuel in the tank {tankId:quote}, {weight} {unit}, is outside its table, which covers {min} to {max} {unit}. Check the value and its unit.",

    "passengers.aboveZoneSeats":
      "{count} people need a seat, and zone {zoneId} has {seatCount}. Move some to another zone.",
    "passengers.aboveClassSeats":
      "{count} passengers need a seat, and class {className} has {seatCount}. Move some to another class.",
    "passengers.classSumMismatch":
      "The classes add up to {sum} seats; expected {total}, the seats that the passengers take. An infant is in no class. Correct the counts.",
    "passengers.classesGivenTwice":
      "classes is given for both the leg and its destinations, which could disagree. Remove one of them.",
    "passengers.destinationSumMismatch":
      "The destinations add up to {destinationCounts}; expected {zoneCounts}, as in the cabin zones. Correct the counts.",
    "passengers.standardWeightMissing":
      "The aircraft has no standard weight for the passenger type {type}. Add {type} to its passengerWeights.",

    "baggage.weightMissing":
      "weight is missing, and there is no standard weight for a bag. Specify weight, or add bag to passengerWeights.",
    "baggage.tooManyItems": "With these bags packed, the load has more than {maxCount} items. Check count.",
    "baggage.idInUse":
      "These bags would get the id {id:quote}, which another item has. Give them another id.",
    "baggage.idTooLong": "These bags would get the id {id:quote}, which is too long. Give them a shorter id.",
    "baggage.severalUldsOnPosition":
      "The bags need {uldCount} ULDs, and a position holds one. Specify an entry for each ULD, or a compartment.",
    "baggage.unknownType": `{type:quote} does not identify one ULD type of the aircraft.${NAME_HINT}`,
    "baggage.typeDataMissing":
      "Packing bags in the ULD type {type:quote} requires its tare and maxBags. Add them to the aircraft.",

    "item.typeMissing": `type is missing, and {itemIds} is not a ULD code; expected a ULD type or BULK.${MESSAGE_TYPE_HINT}`,
    "item.ambiguousType": `{itemIds} could be of the type {types:quoteOr}. Specify its type, or a position that accepts only one of them.${MESSAGE_TYPE_HINT}`,
    "item.aboveMaxGrossWeight":
      "{itemIds} weighs {weight} {unit}, above the maximum gross weight of the type {type:quote}, {maxWeight} {unit}. Check the weight and its unit.",
    "item.belowTare":
      "{itemIds} weighs {weight} {unit}, below the tare of the type {type:quote}, {tare} {unit}. Specify the gross weight: the ULD with its load.",
    "item.dryIceAboveWeight":
      "dryIce, {dryIce}, is above the item's gross weight, {weight}. Correct dryIce or weight.",
    "item.offloadedAndMustFly": "{itemIds} is both offloaded and mustFly. Remove one of the two.",
    "item.ballastWithValue":
      "{itemIds} is ballast, which has no value or priority. Remove them, or remove ballast.",
    "item.piecesNotBulk": "Only BULK can be split into pieces. Remove pieces, or set type to BULK.",
    "item.minPiecesAbovePieces":
      "minPieces, {minPieces}, is above the item's pieces, {pieces}. Correct minPieces or pieces.",
    "item.positionMissing":
      "The item[[ {itemIds}]] has no position. Give it one, or mark it offloaded if it is not loaded.",
    "item.loadedWithoutPosition": "{itemIds} is marked as loaded, but has no position. Specify its position.",
    "item.floatingWithPosition":
      "{itemIds} is floating, so it has no position. Remove floating, or remove position, aboard and compartment.",
    "item.floatingLengthMissing":
      "The floor area of the floating item {itemIds} is unknown. Specify its length and width.",
    "item.aboardBeforeBoarding":
      "{itemIds} boards at {airport}, so it cannot be aboard before the first leg. Correct from or aboard.",
    "item.aboardConflict":
      "{itemIds} cannot both be aboard as given: the position {positionId} is occupied or overlapped. Correct aboard for one of them.",
    "item.nextToItself": "An item cannot be next to itself. Name another item in nextTo.",
    "item.nextToInPieces":
      "nextTo cannot apply to an item in pieces, which has no single position. Remove pieces from both items, or remove nextTo.",
    "item.nextToNotAboard":
      "{nextTo} is not aboard on every leg that {itemIds} flies. Check from and to of both items.",

    "pin.legCountMismatch":
      "position has {count} {count:entry|entries}; expected {legCount}, one for each leg of the item. Specify one position for all its legs, or one for each.",
    "pin.pieceCountMismatch":
      "The holds' pieces add up to {count}; expected [[{minPieces} to ]]{pieces}, the item's pieces. Correct the counts or pieces.",
    "pin.pieceCountVaries":
      "position places a different number of pieces on different legs; expected the same number on each.",
    "pin.splitNotBulk": "Only BULK can be split over holds; expected one position's id.",

    "restraint.maxWeightIncreases":
      "maxWeights must not increase as more restraints are missing. Begin with the maximum for one missing restraint.",
    "segregation.empty":
      'segregation has no rule, so it would pass any load. Specify rules or preset: "basic", or remove it.',
    "segregation.distanceMismatch":
      'A rule must have a distance if, and only if, apart is "distance". Correct apart or distance.',
    "dryIce.emptyLimits":
      "dryIce has no limit, so it would pass any load. Specify max or compartments, or remove it.",
    "unloadOrder.repeatedCategory": "The category {category} is listed twice. Keep it in one group.",

    "previous.notAPlan": "The file is not a valid plan; expected an unmodified plan.json from Trimline.",
    "previous.otherFlight":
      "Expected a plan of {expectedFlight} on {expectedDate}; received one of {receivedFlight:quote} on {receivedDate:quote}. Supply this flight's plan, or none.",
    "previous.otherOrigin":
      "No leg of the previous plan departs from {airport}, where this flight begins. Supply this flight's plan, or none.",
    "previous.noLegs":
      "The previous plan has no placements, because no safe plan was found. Supply the last plan that was issued.",
    "previous.positionMissing":
      "Neither the flight nor the previous plan has a position for {itemIds}. Give each a position, or mark it as offloaded.",
  }),
  ...defineDiagnostics("warning", {
    "flight.registrationMissing":
      "The flight has no registration, so the general weights of {aircraftId:quote} apply.",
    "final.fieldsMissing": "A final loadsheet requires {fields}, which {fields:is|are} missing.",
    "final.positionsUnknown":
      "The load is marked as final, but no position is known for {itemIds}. The missing positions are planned now, so the loadsheet is PRELIM. After loading, send the list again with its positions, or with this as the previous plan.",
    "previous.otherAircraft":
      "The previous plan is for the aircraft {aircraftId:quote}, so it is ignored: any item may have another position.",
    "route.repeatedAirport":
      "The route visits an airport of {itemIds} twice. The item takes the shortest routing, {route}.",
    "leg.maxWeightAboveAircraft":
      "The {state} maximum of {route}, {weight} {unit}, is above the aircraft's, so the aircraft's {maxWeight} {unit} applies.",

    "crew.codeMismatch":
      "The crew of {route} differs from that of the crew code {crewCode:quote}, whose weight is used. Correct crew or crewCode.",
    "crewBags.crewMissing":
      "Crew bags (category D) are assumed to be in the dry operating weight: {itemIds}. Their weight counts on their positions and in zones, but is not added to the aircraft's. Specify the crew, so that it can be checked.",
    "crewBags.tooHeavy":
      "The crew bags {itemIds} weigh {weight} {unit}, too much for a crew of [[{crewCount}]][[{assumedCrewCount} (assumed)]], and are in none of the aircraft's weights. Correct the category D or the crew.",
    "adjustment.indexIncludesConstant":
      "The adjustment {name:quote} has the index {index}, which appears to include the constant k of {k}. Specify only the change of index, such as {indexChange}, or specify an arm.",
    "adjustment.outsideAircraft":
      "The adjustment {name:quote} acts at an arm of {arm} {unit}, outside the aircraft. Check its weight and its CG. Its index excludes the constant k.",

    "fuel.belowReserve":
      "{route} lands with {weight} {unit} of fuel, which is less than any reserve. Check the take-off and trip fuel.",
    "fuel.volumeNotChecked":
      "The fuel has no density, so it was not checked against the volume of the {tankIds:tank|tanks} {tankIds:quote}.",

    "passengers.missing":
      "No passengers are given for {route}, so the cabin counts as empty. Give them, or specify passengers: { } if it is empty.",
    "passengers.belowThroughCount":
      "{throughCount} passengers continue from {airport}, but {route} has only {count}. Give each leg all passengers aboard, including through passengers.",
    "passengers.tooManyInfants":
      "{route} has more infants than adults in zone {zoneId}: {infantCount} with {adultCount}. Check that each count is under the right type.",
    "passengers.seatingAboveClass":
      "{seatedCount} passengers are seated in zones of class {className}, but its count is {count}. Check the seating, or count upgrades in the class where they are seated.",
    "standardWeight.outsideRange":
      "The standard {type} weight is {weight} {unit}; expected {min} to {max}. Check the flight's passengerWeights and their unit.",
    "supernumerary.weightOutsideRange":
      "One supernumerary weighs {weight} {unit}; expected {min} to {max}. List each person separately, as each takes a seat.",
    "baggage.weightOutsideRange":
      "One bag in {itemIds} weighs {weight} {unit}; expected {min} to {max}. Check that weight is the total of all {count} bags.",

    "item.unknownType": `{itemIds} is of the type {type:quote}, which the aircraft does not define, so it cannot be loaded.${NAME_HINT}`,
    "item.typeContradictsCode":
      "{itemIds} is given the type {type:quote}, but its ULD code begins with {typeCode}, which has another base size. Correct the id or the type.",
    "item.heightContradictsType":
      "{itemIds} has a height of {height} {unit}, but a container of the type {type:quote} is {typeHeight} {unit} high. Correct the height or the type.",
    "item.atTare":
      "{itemIds} weighs {weight} {unit}, which is its tare, but is not marked empty. Check its weight, or give it the category X.",
    "item.volumeBelowSize":
      "{itemIds} has a volume of {volume} {unit}, but its dimensions give {computedVolume} {unit}. Correct the volume or the dimensions.",
    "item.overhangSizeMissing":
      "{itemIds} has an overhang (OHG) of unknown size, so no space is reserved for it. Specify its length and width.",
    "item.floatingOutsideDeck":
      "{itemIds} floats at the arm {arm}, where the deck has no position or hold. Check the arm.",
    "item.offloadedWithPosition": "{itemIds} has a position but is marked offloaded, so it is not loaded.",
    "item.flightKitOffloaded":
      "{itemIds} is a flight kit, but is marked offloaded. Check that the dry operating weight does not include it.",
    "item.dryIceMismatch":
      "{itemIds} has a dryIce of {dryIce} {unit}, but its packages of UN1845 add up to {declaredWeight} {unit} of dry ice, at netQuantity each. The greater is checked. Correct dryIce or netQuantity.",
    "item.dryIceIncomplete":
      "Only some of the dry ice in {itemIds} has a netQuantity in kg or lb, so only that part is checked. Specify the item's dryIce.",
  }),
};
