// Diagnostics about a file's encoding, syntax and size, and about joining a list to its flight.

import { defineDiagnostics } from "../definition.ts";

export const FILE_DIAGNOSTICS = {
  ...defineDiagnostics("error", {
    "file.empty": "The file is empty. Save it again with its content.",
    "file.notText":
      "The file is not text in UTF-8, UTF-16 or Windows-1252, nor a workbook. Save it as CSV or .xlsx.",
    "file.pdf":
      "The file is a PDF, whose values cannot be read safely. Ask for the load list as .xlsx or CSV.",
    "file.image": "The file is an image. Ask for the load list as .xlsx or CSV.",
    "file.legacyWorkbook":
      "The file is an old Excel workbook (.xls), or has a password. Save it as .xlsx or CSV, without a password.",
    "file.richText": "The file is rich text (RTF). Save it as plain text.",
    "file.compressed": "The file is compressed with gzip. Decompress it first.",
    "file.markup":
      "The file is a web page or XML, as some systems export for Excel. Save it as .xlsx or CSV.",
    "file.codeFence":
      "The text is inside a Markdown code fence. Remove the lines of ``` before and after it.",
    "file.loadMessage": "The file is a load message (LDM), which lists no ULDs. Ask for the flight's CPM.",
    "file.noBreakSpace":
      "The line has a no-break space, as pasted text often has. Replace each with an ordinary space.",
    "file.wrongKind": "The file is {received}, not {expected}.",
    "file.notAircraft":
      "The file is not an aircraft, which is JSON, YAML or a workbook with `version` and `units`.",
    "file.listWithoutFlight":
      "The file is a list of items, a UWS or a CPM: it has no flight, date, aircraft, route or fuel. Send it with a flight file that has them (the --load option), or in a table add them above the header or as columns.",
    "file.tooLarge":
      "The file has more than the limit of {maxCount} {quantity}. Keep one {content} in a file.",
    "file.nestedTooDeeply":
      "The file has more than the limit of {maxCount} levels of nesting. Check that its brackets close.",
    "file.repeatedKey": "The key {key:quote} is repeated from line {firstLine}. Remove one of the two.",
    "json.truncated": "The JSON ends before its brackets close. The file may be truncated.",
    "json.trailingComma": "Unexpected comma before {bracket:quote}. Remove it.",
    "json.comment": "JSON has no comments. Remove this one, or write the file as YAML.",
    "json.syntax":
      "Invalid JSON at {text:quote}. Check this line and the previous one for a missing comma, quote or bracket. Numbers have a decimal point and no separators.",
    "yaml.syntax":
      "Invalid YAML: {reason:quote}. Check the indentation (spaces, not tabs), brackets and quotes on this line and the previous one.",
    "yaml.invalidMerge": "`<<` merges the fields of an anchor; expected `<<: *name`.",
    "yaml.invalidKey": "A field's name must be plain text, followed by a colon and a space.",
    "yaml.unknownAlias": "The alias {alias:quote} has no complete anchor above it. Define the anchor first.",
    "yaml.tooManyAliases":
      "The file has more than the limit of {maxCount} YAML aliases. Replace them with their values.",
    "yaml.unsupportedTag": "The YAML tag {tag:quote} is not supported. Write the value itself.",
    "yaml.secondDocument": "A second YAML document begins here. Keep one flight or aircraft in a file.",
    "mapping.unknownField":
      "{name:quote} is not a field; expected one such as id, gross (kg), net (kg), tare (kg), destination, codes or status, or ignore.",
    "list.otherFlight":
      "The list is for {received:quote}, but the flight file for {expected:quote}. Join the right list, or correct either.",
    "list.notArray": "Expected a list of items, or an object that has one under `load`.",
    "list.invalidUnits": "Expected a weight in kg or lb, a length in m, cm or in, and a volume in m3 or ft3.",
    "list.bulkInBothFiles":
      "Both the CPM and the flight file have bulk load, which might be counted twice. Remove it from one of them.",
    "list.tareWeights":
      "Every ULD weighs about its tare ({itemIds}: {weight} {unit}). Are these the empty weights? Specify the gross weights or, if the ULDs are empty, the category X.",
  }),
  ...defineDiagnostics("warning", {
    "file.tooManyWarnings": "{count} more warnings about the file are not listed.",
    "yaml.possibleThousandsSeparator": "{text:quote} on line {line} was read as {value}, not {alternative}.",
    "yaml.possiblyTruncated":
      "The file ends in the weight {text} with no trailing newline, so it may be truncated. Check its last line.",
    "list.otherRegistration":
      "The {listType} is for the registration {received:quote}, and the flight for {expected:quote}.",
    "list.otherAircraft":
      "The {listType} is for the aircraft {received:quote}, and the flight for {expected:quote}. Check that its ULDs were built for this aircraft.",
    "list.weightDiffers":
      "{itemIds} weighs {listWeight} in the {listType} and {flightWeight} in the flight file. The {listType}'s weight was used.",
    "list.itemOffloaded":
      "{itemIds} is offloaded in the flight file, but the {listType} lists it. It is left behind.",
    "list.offloadedItemAboard": "{itemIds} is offloaded in the flight file, but the CPM has it aboard.",
    "list.possibleDuplicateBulk":
      "The {listType} has bulk of the same destination and category as {itemIds}, and both are loaded. Check that it is not counted twice.",
    "list.transitOnOtherAircraft":
      "The CPM is of another aircraft, so its transit load is assumed to be on the ground.",
  }),
  ...defineDiagnostics("info", {
    "file.tooManyNotes": "{count} more notes about the file are not listed.",
    "file.garbledText":
      "The text on line {line} looks garbled, as if it were in another code page. Save the file as UTF-8.",
    "list.flightFieldsIgnored": "The load list also describes a flight. Only its items were read.",
    "list.flightFileHasItems":
      "The flight file has {count} {count:item|items} of its own, besides those of the load list.",
  }),
};
