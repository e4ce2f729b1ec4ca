// Diagnostics of the service and its API.

import { defineDiagnostics } from "../definition.ts";

const LIST = "The list is for {flight}[[ on {date}]][[ on day {day}]][[ at {station}]]";
const RESTORE_DEPARTED_LEG = "A departed leg cannot change: send it as in the last edition's flight.json.";

export const SERVICE_DIAGNOSTICS = {
  ...defineDiagnostics("error", {
    "request.invalidValue": "{detail}",
    "request.invalidForm":
      "The body is not a valid multipart form. Check its boundary, or send the file as the body.",
    "request.notJsonObject": "Expected a JSON object as the body. The valid fields are {fields}.",
    "request.nestedTooDeeply": "The JSON is nested too deeply. Send a flight that matches its schema.",
    "request.partUnknown": "Unknown form part {name:quote}; expected flight, load, mapping or file.",
    "request.partRepeated": "The files {fileNames:quote} are both the {role}. Send one of them.",
    "request.flightMissing":
      "None of the files is a flight. Send one, with its number, date, aircraft and fuel.",
    "request.previousNotAllowed": "Only a dry run and /v1/capacity accept a previous plan. Remove it.",
    "request.aircraftNotAllowed":
      "This route accepts no aircraft file. Store it with PUT /v1/aircraft/<id>, or put it inside the flight.",
    "request.aircraftRepeated": "The flight has an inline aircraft. Remove the separate aircraft file.",
    "request.legOutOfRange": "Expected a leg from 1 to {legCount}[[; received {received}]].",
    "upload.tooLarge":
      "The file is larger than the limit of {maxMebibytes} MiB. Send one flight or one aircraft in each file.",
    "upload.deleted": "The file was deleted before it could be read. Upload it again.",
    "upload.invalidAircraftKey":
      "Expected the key aircraft/<id>.json, .yaml or .xlsx, with the id in the file. Upload it under that key.",
    "upload.invalidScheduleKey":
      "No nightly run reads this key. Upload the file under the prefix of its date, such as schedule/2027-03-01/.",
    "upload.aircraftIdMismatch":
      "Expected the id {expectedId:quote}, as in the key or the URL; received {receivedId:quote}. Make the two equal.",
    "aircraft.storedDataInvalid":
      "The stored aircraft file {key} is invalid. Correct the errors that follow, and upload it again.",
    "aircraft.inlineForbidden":
      "The flight has inline data for the stored aircraft {aircraftId:quote}, which this service forbids. Send only the id, and correct the stored data if it is wrong.",
    "list.flightNotStored": `${LIST}, and no such flight is stored. Send the flight, with its aircraft and fuel, and then the list again.`,
    "list.flightAmbiguous": `${LIST}, which matches {matches}. Add its date and station, or send it with its flight.`,
    "list.flightRejected":
      "The flight's latest input was rejected, so the stored flight may be out of date. Correct that input, and then send this list again.",
    "placements.invalid":
      "Expected one list for each leg, with items of this flight on positions or holds of its aircraft. An item must be loaded completely and on all of its legs, or not at all.",
    "placements.notOnAircraft":
      "The placements do not match the aircraft's positions and holds. Assign each piece of an item to a hold.",
    "placements.finalPositionRemoved":
      "The new aircraft data lacks a position that is loaded on a final leg. Correct the data, or reopen the flight.",
    "departedLeg.noLegRemaining":
      "All legs of this input have departed. To end the route here, cancel the flight.",
    "departedLeg.itemAdded": `{itemIds} ({weight}) was not aboard at departure. ${RESTORE_DEPARTED_LEG}`,
    "departedLeg.itemRemoved": `{itemIds} ({weight}) was aboard at departure, and is missing. ${RESTORE_DEPARTED_LEG}`,
    "departedLeg.fieldChanged": `{field}[[ of {itemIds}]][[ on leg {legNumber}]]: expected {expected}; received {received}. ${RESTORE_DEPARTED_LEG}`,
    "departedLeg.placementsChanged": `The placements differ from those at departure. ${RESTORE_DEPARTED_LEG}`,
    "change.itemUnknown": "The flight has no item {itemIds}. Check the id, or send the item with add.",
    "change.itemNotAboard": "{itemIds} belongs to a departed leg, and is not aboard on leg {legNumber}.",
    "change.itemAlreadyLoaded":
      "{itemIds} is already in the plan. Change its weight or its position instead.",
    "change.positionMissing": "{itemIds} has no position. Set position.",
    "change.positionUnknown": "The aircraft has no position or hold {position:quote}. Correct position.",
    "change.boardsDepartedLeg": "{itemIds} cannot board a departed leg. Remove its from.",
    "change.floatingItemMoved":
      "{itemIds} is a floating load, and has no position. To move it, offload it and add it with its new arm.",
    "change.piecesMissing":
      "Only {loadedPieces} of the {pieces} pieces of {itemIds} are loaded. Set pieces to the count that this weight is for.",
    "change.piecesDeparted":
      "The piece count of {itemIds} is fixed by a departed leg. Offload it, and add the pieces that continue.",
    "change.holdCountsMissing":
      '{itemIds} is in several holds, so its {pieces} pieces need new counts. After this change, add one such as { "id": "{itemIds}", "position": {position} }.',
    "change.passengerCountNegative":
      "The {scope}[[ {scopeId}]] has {count} of {name}, so {removedCount} cannot be removed.",
    "stored.error": "{text}",
  }),
  ...defineDiagnostics("warning", {
    "aircraft.inlineOverridesStored":
      "The flight has inline data for the stored aircraft {aircraftId:quote}. Its documents state this.",
    "change.passengerBreakdownRemoved":
      "{route} no longer has passenger counts by {breakdown}: a last minute change did not specify the {breakdown}.",
    "controllerPin.overridden":
      "The load controller's pin was removed from {itemIds}: this input conflicts with it.",
    "controllerPin.loadedItemMissing":
      "This input lacks {itemIds}, which the ramp has already loaded. The plan is valid only after that is unloaded.",
    "discrepancy.notApplied":
      "{description} Reopening did not apply it. If it is correct, send the flight with it.",
    "edition.finalReplaced": "This input replaced edition {edition}, whose loadsheet was FINAL.",
    "flight.numberVariantPlanned":
      "{flightName} also has a current plan on this date. If it is the same flight, cancel one of the two, and use one form of the number.",
    "list.itemsDropped":
      "This input replaces the whole flight, and lacks {itemCount} of the items of the last {listKind}[[ from {station}]]. If they are to be loaded, send it again.",
    "stored.warning": "{text}",
  }),
  ...defineDiagnostics("info", {
    "stored.note": "{text}",
  }),
};
