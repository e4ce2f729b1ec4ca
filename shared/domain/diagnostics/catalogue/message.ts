// Diagnostics of the UWS and CPM reader.

import { defineDiagnostics } from "../definition.ts";

export const MESSAGE_DIAGNOSTICS = {
  ...defineDiagnostics("error", {
    "message.empty": "The {messageType} lists no load. It may be truncated.",
    "message.partMissing":
      "Part {partNumber} of the {messageType} is missing. Put all its parts in one file.",
    "message.secondFlight":
      "A {messageType} for another flight or leg begins here. Keep one message in a file.",
    "message.otherFlight":
      "The UWS is for {flight} on day {day} of the month[[ from {station}]], which is not this flight. Join the right message, or correct either.",
    "message.otherUnit":
      "The {messageType} is in {received} and the flight in {expected}. Specify the flight in {received}.",
    "message.lineTooLong":
      "The line has more than the limit of {maxCount} characters. Give each ULD its own line.",
    "message.invalidLine":
      '{text:quote} is not understood. A line of load begins with "-", and its continuation with "." or "/".',
    "message.fractionalWeight":
      "{text:quote} is not a whole weight. Write it without a decimal or thousands separator.",
    "message.invalidField":
      "{text:quote} is not a destination, a whole weight or a category. Expected {lineFormats:or}.",
    "message.fieldMissing": "The {field} is missing. The line may be truncated. Expected {lineFormats:or}.",
    "message.categoryMissing":
      "The line has several weights, and {weight} has no category. Expected {lineFormats:or}.",
    "message.uldMissing":
      "The line names no ULD, and {position} takes several types. Put the ULD's id or type after the position.",
    "message.strayLoad":
      "The line looks like load but is {section}. Move it among the lines of load or, if it is a remark, put it in words.",
    "message.totalMismatch":
      "The total is {total}, but the lines add up to {sum}. Look for a missing line or a wrong weight.",
  }),
  ...defineDiagnostics("warning", {
    "message.possiblyOtherFlight":
      "The CPM is for {flight} on day {day} of the month, which is not this flight. Check that it is the right one.",
    "message.possiblyTruncated":
      "The {messageType} ends in a line of load, with no trailing newline and no total, so it may be truncated.",
    "message.cpmFromStop":
      "The CPM is from {station}, so its load is assumed to board there. It says nothing of the earlier legs.",
    "message.severalDestinations":
      "{itemIds} has load for {destinations}. All of it is unloaded at {airport}.",
    "message.unknownCode":
      "{codes:quote} on line {line} of the {messageType} is not a handling code and was not read.",
    "message.provisionalWeight":
      "The weight of {itemIds} is provisional in the {messageType}. Ask for the actual weight.",
    "message.codesWithoutWeight":
      "Line {line} of the {messageType} has {codes} but no weight, and was not read.",
    "message.noteNotRead":
      "The {messageType} notes of {itemIds}: {text:quote}. That was not read: specify it in the flight file.",
    "message.strayLoadNotRead":
      "Line {line} of the {messageType} looks like load but is {section}, so it was not read.",
    "message.repeatedLoadNotRead":
      "Line {line} of the {messageType} is {section} and repeats a line of load, so it was not read.",
    "message.weightInRemark":
      "The SI text of the {messageType} has a weight that no line of load has: {text:quote}. It was not read. If it is more load, give it a line.",
  }),
  ...defineDiagnostics("info", {
    "message.inboundLoad":
      "The CPM is from [[{station}, ]]an earlier station. Its load is assumed to be in transit[[, without what is unloaded at {origin}: {unloadedIds}]].",
    "message.uwsFromStop": "The UWS is from {station}, so its load is assumed to board there.",
    "message.strayLoadRead":
      "Line {line} of the {messageType} is {section}. It was read as load, as the total includes it.",
  }),
};
