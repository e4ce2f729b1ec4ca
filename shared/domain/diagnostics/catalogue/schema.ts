// Diagnostics about a value that does not match its schema, a size limit, or a reference to an id.

import { defineDiagnostics } from "../definition.ts";
import { NAME_HINT } from "../name-hint.ts";

const RECEIVED = "received [[{received:quote}]][[{receivedType}]]";

export const SCHEMA_DIAGNOSTICS = {
  ...defineDiagnostics("error", {
    "input.tooManyErrors": "Only the first {maxErrorCount} errors are listed. Correct them and try again.",
    "input.tooManyValues": "The file has more than {maxCount} values. Remove some.",
    "field.missing": "A required value is missing; expected {expected}.",
    "field.unitMissing": "A unit is missing, and units are never guessed; expected {expected}.",
    "field.unknown":
      "Unknown field {field:quote}.[[ Did you mean {suggestion:quote}?]][[ Remove it. The valid fields are {choices}.]]",
    "field.reservedName": "The name {field:quote} is reserved. Use another name.",
    "field.requiredForKind": "{field} is missing, and a {entity} of the kind {kind} requires it.",
    "field.invalidForKind":
      "A {entity} of the kind {kind} has no field {field}. Remove it, or change the kind.",
    "value.wrongType": `Expected {expected}; ${RECEIVED}.`,
    "value.invalidFormat": `Expected {expected}; ${RECEIVED}.`,
    "value.unknownOption": `Expected {expected}; ${RECEIVED}.[[ Did you mean {suggestion:quote}?]]`,
    "value.textForNumber": "Expected a number, without quotes or a unit; received the text {received:quote}.",
    "value.numberForText": "Expected text; received the number {received}. Put it in quotes.",
    "value.tooSmall": `Expected at least {min}; ${RECEIVED}.`,
    "value.notPositive": `Expected a number above 0; ${RECEIVED}.`,
    "value.tooLarge": `Expected at most {max}; ${RECEIVED}.`,
    "value.empty": "Expected at least 1 character; received empty text.",
    "value.tooLong": "Expected at most {maxLength} characters; received {length}.",
    "value.tooFewEntries": "Expected at least {minCount} {minCount:entry|entries}; received {count}.",
    "value.tooManyEntries": "Expected at most {maxCount} entries; received {count}. Remove some.",
    "value.nestedTooDeeply":
      "The value is nested more than {maxDepth} levels deep, which no field allows. Remove it.",
    "reference.unknown": `Unknown {kind} {name:quote}.${NAME_HINT}`,
    "reference.noneDefined": "Unknown {kind} {name:quote}: no {kind} is defined.",
    "id.repeated": "The id {id:quote} is repeated from {related}. Give each entry a unique id.",
  }),
};
