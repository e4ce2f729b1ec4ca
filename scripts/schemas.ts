// Writes the JSON Schemas for editors into schemas/. They cover structure; `trimline validate` also checks semantics.

import { writeFileSync } from "node:fs";
import * as z from "zod";
import { loadDescribedSchemas } from "./field-docs.ts";

export const SCHEMAS_URL = new URL("../schemas/", import.meta.url);

/** Returns each file's text, by file name. */
export async function generateSchemaFiles(): Promise<Map<string, string>> {
  const schemasByModule = await loadDescribedSchemas();
  const schemas = {
    aircraft: schemasByModule["aircraft-file"].aircraftFileSchema,
    flight: schemasByModule["flight-file"].flightFileSchema,
    plan: schemasByModule.plan.planSchema,
  };
  return new Map(
    Object.entries(schemas).map(([name, schema]) => {
      // Draft 7 is the newest draft that the YAML and JSON tools of common editors fully support.
      const { $schema, ...rest } = z.toJSONSchema(schema, { target: "draft-7", io: "input" });
      return [
        `${name}.schema.json`,
        `${JSON.stringify({ $schema, title: `Trimline ${name}`, ...rest }, null, 2)}\n`,
      ];
    }),
  );
}

if (import.meta.main) {
  for (const [name, text] of await generateSchemaFiles()) {
    writeFileSync(new URL(name, SCHEMAS_URL), text);
  }
}
