// Diagnostics of the CSV and workbook reader.

import { defineDiagnostics } from "../definition.ts";

/** `mapping` is the YAML text of a starter mapping. */
const MAPPING_HINT =
  "[[\nOr describe the layout once, in a mapping file (the --mapping option):\n{mapping}]]";
/** A rejected file shows no warnings, so an error about a missing field lists the names that were not understood. */
const UNKNOWN_NAMES = "[[ Not understood: {unknownNames:quote}.]]";

export const TABLE_DIAGNOSTICS = {
  ...defineDiagnostics("error", {
    "workbook.notXlsx":
      "The file is a zip archive or another kind of document; expected an .xlsx workbook. Save it as .xlsx or CSV.",
    "workbook.corrupt": "The workbook is damaged or truncated. Save or send it again.",
    "workbook.tooLarge":
      "The workbook exceeds the limit of {maxCount} bytes when unpacked. Keep one flight in it, or save it as CSV.",
    "workbook.tooManyParts":
      "The workbook's archive exceeds the limit of {maxCount} parts. Copy the flight to a new workbook.",
    "workbook.severalItemTables":
      "The sheets {sheets:quote} each have a table of items; expected one. Delete the sheet that is not this flight's, or put all of the flight's items on one sheet.",

    "table.tooManyRows": "The file exceeds the limit of {maxCount} rows. Keep one flight in a file.",
    "table.tooManyColumns":
      "The file exceeds the limit of {maxCount} columns. Delete the columns to the right of the table.",
    "table.tooManyFilledCells":
      "The file exceeds the limit of {maxCount} filled cells. Keep one flight in a file, without other sheets.",
    "table.tooManyCells":
      "The file exceeds the limit of {maxCount} cells, counting blank ones. Delete the unused rows and columns.",
    "table.tooManyLegs":
      "The file exceeds the limit of {maxCount} legs. Check the names and values above the table.",
    "table.tooManyItems":
      "The file exceeds the limit of {maxCount} items. Specify loose pieces as one BULK item.",
    "table.tooManyDangerousGoods":
      "An item exceeds the limit of {maxCount} dangerous goods. Combine identical goods in one entry.",
    "table.notFound":
      'No table of items was found; expected a header row with "id" and "weight (kg)" or "weight (lb)". Trimline reads JSON, YAML, CSV, TSV, XLSX, UWS and CPM.',
    "table.fieldMissing": `{field:quote} is missing[[ for leg {leg}]]. Specify it in a column, or as a name and a value above the table.${UNKNOWN_NAMES}`,
    "table.fieldMissingOnLeg": `{field:quote} is missing[[ for leg {leg}]]. Give it for every leg, as 0 if there is none.${UNKNOWN_NAMES}`,
    "table.flightValueConflict":
      "{field:quote} is {value:quote} here, but {otherValue:quote} in {related}. Correct one of them: a file holds one flight.",
    "table.legValueConflict":
      "{field:quote} is {value:quote} here, but {otherValue:quote} in {related}. Correct one of them, or specify a route's legs in a block above the table.",
    "table.legNotInRoute":
      'This value is for leg {leg}, which is not in the route. Give that leg its "from" and "to", or remove the value. Check whether a comma splits a number.',
    "table.passengerNameInvalid":
      '{name:quote} is not a field. Name passengers by type and cabin zone, as "adults zone A", an adjustment as "adjustment pantry (kg)", and others aboard as "supernumeraries 1 zone" and "supernumeraries 1 weight (kg)".',
    "table.flightNotListed":
      "The list has the flights {flights}, and not this flight. Join the right list, or correct it.",
    "table.severalDates":
      "The rows are dated both {dates:quote}; expected the date of one flight. Keep one day's rows, or rename the column.",

    "column.idMissing": `No column gives the item ids. Name one "id" or "ULD".${UNKNOWN_NAMES}${MAPPING_HINT}`,
    "column.grossMissing": `No column gives the gross weight.[[ {netHeading:quote} excludes the ULD's own weight, and no column gives the tare.]] Name one "gross (kg)" or "gross (lb)".${UNKNOWN_NAMES}${MAPPING_HINT}`,
    "column.severalNetWeights": `Several columns give net weights, and none gives the gross weight. Add a gross weight column.${MAPPING_HINT}`,
    "column.repeated": `This column and {related} both specify the {field}. Delete or rename one of them.${MAPPING_HINT}`,
    "column.weightsLikelyNet": `These weights seem to be net[[, as {largerHeading:quote} exceeds them by about a tare]][[, as row {titleRow} says {title:quote}]]. Name the weights that include the tare "gross", and those without it "net".${MAPPING_HINT}`,
    "column.airportsAmbiguous": `The column has airports of the route, which can be origins or destinations. Name it "origin" or "destination".${MAPPING_HINT}`,
    "column.headingIsAirport":
      'The heading is an airport of the route. Specify the destinations in one column, "destination".',
    "column.offloadAmbiguous": `The marks in this column may mean that an item is offloaded. If they do, name the column "offloaded".${MAPPING_HINT}`,

    "row.unclosedQuote":
      "A quotation mark opens in this row and does not close in its cell. Close or remove it, and check whether the file is truncated.",
    "row.tooManyCells":
      "The row has more cells than the header, so its values may be in the wrong columns. Quote text that contains {delimiter:quote}, or give the column a heading.",
    "row.truncated":
      "The last row is truncated: it has {cellCount} of {expectedCellCount} cells, so this cell is missing. Save or send the whole file again.",
    "row.hidden":
      "The row is hidden or filtered out, so it is ambiguous whether it counts. Show the row, or delete it.",
    "row.uldAboveHeader": "The ULD {uld:quote} is above the header. Move it into the table.",
    "row.fieldBelowHeader": "{field:quote} is below the header. Move it above the table.",
    "row.offloadAmbiguous":
      '{text:quote} seems to offload items, but is not a title or a status. Put offloaded items under a title "OFFLOADED", or mark them in a column "status".',
    "row.titleUnknown": `{text:quote} is neither an item nor a known title, so the items under it may be loaded or offloaded. Write "LOADED" or "OFFLOADED", or delete the row.${MAPPING_HINT}`,
    "row.sectionAmbiguous":
      "The items under {title:quote} may be loaded, or offloaded like those above them. Put the offloaded items last, under one title.",
    "row.flightMissing":
      "This row is for {flights}, and other rows name no flight. Give each row its flight.",
    "row.idMissing":
      "The id is missing. Specify the ULD's id, or BULK for loose load, or label the row as a total.",
    "row.weightMissing":
      "The weight is missing[[ for {id:quote}]]. Specify the item's gross weight, or delete its row.",
    "row.weightZero":
      "The ULD weighs 0, so it may not have been weighed yet. Specify its gross weight, or delete its row.",
    "row.tareMissing": "The ULD has a net weight and no tare. Specify its tare or its gross weight.",
    "row.grossMismatch":
      "The gross weight is {gross}, but net and tare add up to {sum}. Correct the wrong value.",
    "row.weightConflict":
      'The ULD is repeated from {related} with another weight. Specify its gross weight on each of its rows or on the first, and name the weights of air waybills "AWB weight".',
    "row.netWeightAmbiguous":
      "This net weight can be the air waybill's, or the whole ULD's repeated. Add a gross weight column.",
    "row.valueConflict": "The rows of one ULD specify both {values:quote}. Make them agree.",
    "row.partlyOffloaded":
      "Only some of the ULD's air waybills are marked {status:quote}, so its status and its weight are ambiguous. Delete the rows of what is not in it, or mark them all.",

    "total.weightMismatch":
      "The total is {total}, but the sum of {itemCount} {itemCount:item|items} is {sum}. Check for a missing row or a wrong weight.",
    "total.countMismatch":
      "{text:quote} does not match the item count of {itemCount}. Check for a missing row.",
    "total.labelUnknown":
      "{label:quote} is not a ULD code, and {total} is not the total of the items above. Specify its type, or BULK for loose load, or correct the total.",
    "total.labelMissing":
      "The id is missing, and {total} is not the total of the items above. Specify the id, or BULK for loose load, or correct the total.",

    "cell.tooLong": "The cell exceeds the limit of {maxLength} characters. Shorten it.",
    "cell.struckThrough":
      "The cell is struck through, so it is ambiguous whether it counts. Delete it, or remove the strikethrough.",
    "cell.merged": "The cell is merged with the one above. Give each item its own {field}.",
    "cell.formulaWithoutResult":
      "The formula has no saved result. Open the workbook in a spreadsheet program and save it again.",
    "cell.formulaNotCalculated":
      "The formula was never calculated, and has 0 in place of its result. Open the workbook in a spreadsheet program and save it again.",
    "cell.formulaError": "The cell shows the error {value:quote}. Correct its formula, or type the value.",
    "cell.hiddenByFormat":
      "The cell's format hides its value, so it is ambiguous whether it counts. Show it, or delete it.",
    "cell.scaledByFormat":
      "The cell's format shows {text:quote}, which is not the value that it stores. Format it as a plain number.",
    "cell.convertedToDate":
      "The spreadsheet converted this value to a date. Format the cell as text and type it again.",
    "cell.convertedToExponent":
      "The spreadsheet converted this {field} to scientific notation. Format the cell as text and type it again.",
    "cell.splitByComma":
      "A comma seems to split a number into two cells. Remove the comma, or put the number in quotes.",
    "cell.numberInvalid": "Expected a number such as 3079 or 3079.5; received {text:quote}.",
    "cell.decimalSeparatorAmbiguous":
      "{text:quote} can mean {largerValue} or {smallerValue}, and nothing in the file determines the decimal separator. Write {largerValue} or {unambiguousText}.",
    "cell.dateInvalid": "Expected a date such as 2026-03-25, 25.03.2026 or 25MAR26; received {text:quote}.",
    "cell.dateAmbiguous": "{text:quote} can mean {dates:or}. Write the date as YYYY-MM-DD.",
    "cell.booleanInvalid": "Expected yes, no or a blank cell; received {text:quote}.",
    "cell.idInvalid":
      "{text:quote} contains a line break or a tab. Keep one id in the cell, and nothing else.",
    "cell.positionInvalid":
      "Expected a position, or pieces in holds as 1:20 + 2:16 with each hold once; received {text:quote}.",
    "cell.crewInvalid": "Expected the cockpit and cabin crew as 2+4; received {text:quote}.",
    "cell.statusUnknown": `The status {status:quote} is not understood. Write "loaded" or "offloaded".${MAPPING_HINT}`,
    "cell.dangerousGoodsCountMismatch":
      'The row has {expectedCount} dangerous goods, but this cell has {count} {count:value|values}. Specify a value or a blank for each, separated by "|".',
    "cell.unitMissing": `No {measure} unit is given. Name it, as {examples:quoteOr}.${MAPPING_HINT}`,
    "cell.unitUnknown": "Expected a unit (kg or lb, and m, cm or in); received {unit:quote}.",
    "cell.unitUnexpected": "{unit:quote} is not a unit for this value. Write the number alone.",
    "cell.unitOfOtherMeasure": "Expected a {measure}. Specify it in {units:or}.",
    "cell.unitConflict": "The file gives both {units} as this value's unit. Make them agree.",

    "aircraftSheet.hidden":
      "The sheet is hidden, so it is ambiguous whether it counts. Show it, delete it, or begin its name with #.",
    "aircraftSheet.fieldUnknown":
      "{name:quote} is not a field of {parent}. Use the field's name, begin a comment with #, and leave no blank row within a table.",
    "aircraftSheet.fieldRepeated": "The field is also given in {related}. Keep one of the two.",
    "aircraftSheet.tooManyValues": "{name:quote} takes one value. Begin a comment with #.",
    "aircraftSheet.headingMissing": "The column has no heading. Add one, or begin a comment with #.",
    "aircraftSheet.unitMismatch":
      "{unit:quote} is not one of the aircraft's units. Specify every value in those units.",
  }),
  ...defineDiagnostics("warning", {
    "workbook.strikeRuleNotEvaluated":
      "A conditional format may strike out cells of {range:quote}. They were read: check that none is struck through.",
    "workbook.sheetNotRead": "The sheet {sheet:quote} may also have items, and was not read.",
    "workbook.hiddenSheetNotRead": "The hidden sheet {sheet:quote} may also have items, and was not read.",

    "table.empty": "The table has no items.",
    "table.mixedDecimalSeparators": "The file has both decimal points and decimal commas. Check its numbers.",
    "table.titleMismatch":
      "The load list's title names {received}, which is not this flight. Check that it is the right list.",
    "table.destinationsMissing": "The list gives no destinations, so all of its load flies to {destination}.",
    "table.destinationsNotFilledDown":
      "Items without a destination fly to {destination}, not to the destination of the row above. Give each item its destination.",
    "table.valueNotRead": "{text:quote} in {location} is not understood and was not read.",
    "table.mayBeTruncated":
      "The file ends in the {field} {text:quote}, with no trailing newline and no total, so it may be truncated. Check {location}.",
    "table.otherFlightRowsSkipped":
      "{itemCount} {itemCount:item is|items are} for {flights}, starting at {location}, and {itemCount:was|were} not read.",

    "column.netNamedGross":
      "The gross weight was read from {location}, as it is {netHeading:quote} plus {tareHeading:quote}.",
    "column.tareNotAdded":
      'The weight in {location} was read as gross, so {related} was not added as a tare. Name the weights that include the tare "gross", and those without it "net".',
    "column.fillDownAssumed": "Blank cells in {location} were read as the value above them.",
    "column.quantityNotRead":
      "The {field} was not read from {location}. Specify numbers, and their unit in the heading.",
    "column.unitsNotRead": "Some values in {location} are not units, and were not read.",
    "column.mayHaveAirports":
      "The values in {location} seem to be airports, some off the route, and were not read.",
    "column.mayHaveDestinations":
      "The values in {location} are not understood and were not read. They could be airports: check the destinations.",
    "column.mayHaveWeights":
      "The values in {location} are not understood and were not read. They could be weights: check which column was read as the gross weight.",
    "column.mayHaveDimensions":
      "The values in {location} are not understood and were not read. If a load overhangs, is dense or is off centre, specify its length, width, contact area or CG offset.",
    "column.mayHaveUlds":
      "The values in {location} are not understood and were not read. They include ULD codes: check that none is missing from the load.",
    "column.statusUnknown":
      "The status {status:quote} in {location} is not understood. Its items were read as loaded.",

    "row.noteMayChangeLoad":
      "{text:quote} in {location} was taken for a note, not an item. Check whether it changes the load.",
    "row.noteAboveItems":
      "{text:quote} in {location} was taken for a note, not an item. The items under it were read like the others.",
    "row.fewerCells":
      "The item in {location} has fewer cells than the others. Check that each value is in its column.",
    "row.hiddenButCounted": "{itemIds} in {location} is hidden. It was read, as the total includes it.",
    "row.specialLoadWithoutWeight":
      "The item in {location} has no weight, and was skipped. It has {codes}: check its weight.",
    "row.uldNotInLoad": "{uld} in {location} is not in the table of items, and was not read.",
    "row.grossDiffersFromSum":
      "The gross weight of {itemIds} in {location} is {gross}, but net and tare add up to {sum}. The gross weight was used.",

    "total.itemsBelow":
      "The total in {location} does not include the items below it: {itemIds}. {itemIds:It was|They were} read as loaded: check that this is correct.",

    "cell.readAsDecimal":
      "{text:quote} in {location} was read as {value}, not {otherValue}, by the file's decimal separator.",
    "cell.flightMayBeConverted":
      "The flight number {flight} looks like a spreadsheet's conversion of one such as 1E7. Check it.",
    "cell.priorityZero":
      "Priority 0 was read as no priority, which ranks last. If it is the highest, count from 1.",
    "cell.mayHaveCode":
      '{text:quote} in {location} may give {itemIds} the code {codes:or}, which was not read. If it does, put it in a column "codes".',
    "cell.mayNameDangerousGoods":
      "{text:quote} may mean that {itemIds} has dangerous goods, but none were read. Specify their UN number and class.",
    "cell.mayOffloadItem":
      "{text:quote} in {location} may mean that {itemIds} is offloaded. It was read as loaded.",
    "cell.mayChangeLoad": "{text:quote} in {location} was not read. Check whether it changes the load.",
  }),
  ...defineDiagnostics("info", {
    "workbook.otherFlightSheetSkipped": "The sheet {sheet:quote} is for another flight, and was not read.",

    "table.commasReadAsThousands":
      "Commas in weights were read as thousands separators, as the file is comma-delimited.",
    "table.textNotRead": "{text:quote} in {location} is not understood and was not read.",
    "table.otherFlightSectionSkipped":
      "{itemCount} {itemCount:item is|items are} for {flights}, starting at {location}, and {itemCount:was|were} not read.",
    "table.itemsOffloaded": "{itemIds} {itemIds:is|are} offloaded: the list says {status:quote}.",
    "table.piecesIgnored": 'Pieces were read only for items of type "BULK".',

    "column.notNeeded": "The values in {location} are not needed, and were not read.",
    "column.unknown": "The heading of {location} is not understood, so the column was not read.",
    "column.headingMissing": "The values in {location} have no heading, and were not read.",
    "column.fieldInferred": "The values in {location} were read as the {field}, by their content.",
    "column.grossInferred":
      "The gross weight was read from {location}, as it is {netHeading:quote} plus {tareHeading:quote}.",
    "column.tareInferred": "The weight in {location} was read as the tare, and added to {related}.",
    "column.filledDown": "Blank cells in {location} were read as the value above them.",

    "row.readAsNote": "{text:quote} in {location} was taken for a note, not an item.",
    "row.skippedWithoutWeight":
      "The item in {location}[[ is marked {status:quote} and]] has no weight, so it was skipped.",

    "total.notCompared": "The total in {location} has no gross weight to compare with the sum.",

    "cell.remarkIgnored": "The remark {text:quote} in {location} is not understood, and was ignored.",
  }),
};
