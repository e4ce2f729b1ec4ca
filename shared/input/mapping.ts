import { DiagnosticCollector } from "../domain/diagnostic-collector.ts";
import { InputError } from "../domain/errors.ts";
import { readShape } from "../domain/shape/read.ts";
import { checkSize } from "../domain/shape/size.ts";
import { decodeText } from "./decode.ts";
import { collectInputErrors, runWithFileContext } from "./errors.ts";
import { MAX_MAPPING_BYTES } from "./limits.ts";
import { mappingSchema, type TableMapping } from "./mapping-file.ts";
import { createSizeError, type InputFile } from "./types.ts";

/** YAML is a superset of JSON, so one parser reads both. */
export function readMapping(source: InputFile): Promise<TableMapping> {
  return runWithFileContext({ name: "the mapping", ...source }, async () => {
    if (source.bytes.length > MAX_MAPPING_BYTES) {
      throw createSizeError("bytes", MAX_MAPPING_BYTES, "layout");
    }
    const { parseYamlTree } = await import("./structured/yaml-tree.ts");
    const { convertTree } = await import("./structured/tree-data.ts");
    const { parseColumnHeading } = await import("./table/names/headings.ts");
    const rawInput = convertTree(parseYamlTree(decodeText(source.bytes)), mappingSchema);
    const { root, errors } = new DiagnosticCollector();
    const mapping = checkSize(rawInput.data, root)
      ? readShape(mappingSchema, rawInput.data, root)
      : undefined;
    for (const [heading, name] of Object.entries(mapping?.columns ?? {})) {
      if (!parseColumnHeading(name)) {
        root.at("columns", heading).report("mapping.unknownField", { name });
      }
    }
    if (!mapping || errors.length + rawInput.diagnostics.length > 0) {
      throw new InputError(collectInputErrors(rawInput, errors));
    }
    return mapping;
  });
}
