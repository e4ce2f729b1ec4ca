// Reads any format into a `RawInput`. Each format's reader is loaded on demand.

import { InputError } from "../domain/errors.ts";
import { checkEncoding } from "./decode.ts";
import { type DetectedContent, findUnicodeSpace } from "./detect-format.ts";
import type { TableMapping } from "./mapping-file.ts";
import { detectOversizedInput } from "./structured/json.ts";
import type { FlightContext, RawInput } from "./types.ts";

async function readContent(
  content: DetectedContent,
  context?: FlightContext,
  mapping?: TableMapping,
): Promise<RawInput> {
  switch (content.format) {
    case "json": {
      const oversizedInput = detectOversizedInput(content.text);
      if (oversizedInput) {
        return oversizedInput;
      }
      const { parseJsonTree } = await import("./structured/json-tree.ts");
      const { convertTree } = await import("./structured/tree-data.ts");
      return convertTree(parseJsonTree(content.text));
    }
    case "yaml": {
      const { parseYamlTree, checkYamlTruncation } = await import("./structured/yaml-tree.ts");
      const { convertTree } = await import("./structured/tree-data.ts");
      const { checkThousandsSeparators } = await import("./structured/thousands.ts");
      const tree = parseYamlTree(content.text);
      const rawInput = convertTree(tree);
      rawInput.diagnostics.push(
        ...checkThousandsSeparators(tree),
        ...checkYamlTruncation(content.text),
        ...checkEncoding(content.text),
      );
      return rawInput;
    }
    case "csv": {
      const { readDelimited } = await import("./table/cells/delimited.ts");
      const { readFlightSheets } = await import("./table/index.ts");
      const rawInput = readFlightSheets([readDelimited(content.text, mapping)], context, mapping);
      return { ...rawInput, diagnostics: [...rawInput.diagnostics, ...checkEncoding(content.text)] };
    }
    case "xlsx": {
      const { readWorkbook } = await import("./xlsx/index.ts");
      const { readFlightSheets } = await import("./table/index.ts");
      const { readAircraftSheets, isAircraftWorkbook } = await import("./table/aircraft.ts");
      const sheets = readWorkbook(content.bytes);
      return isAircraftWorkbook(sheets)
        ? readAircraftSheets(sheets)
        : readFlightSheets(sheets, context, mapping);
    }
    case "cpm":
    case "uws": {
      const { readMessageInput } = await import("./messages/index.ts");
      return readMessageInput(content.format, content.text, context ?? { stops: [] });
    }
  }
}

/** If the file is a load list, `context` describes the flight that it is joined to. */
export async function readRawInput(
  content: DetectedContent,
  context?: FlightContext,
  mapping?: TableMapping,
): Promise<RawInput> {
  const cause =
    content.format === "json" || content.format === "yaml" ? findUnicodeSpace(content.text) : undefined;
  try {
    return { ...(await readContent(content, context, mapping)), cause };
  } catch (error) {
    throw cause && error instanceof InputError ? new InputError([cause, ...error.rawDiagnostics]) : error;
  }
}
