import * as z from "zod";

const FORMATS = z.registry<{ description: string }>();

/** A string schema whose format is named in errors. `description` is a noun phrase. */
export function defineFormat<Schema extends z.ZodType>(
  description: string,
  createSchema: (error: string) => Schema,
): Schema {
  const schema = createSchema(`Expected ${description}.`);
  FORMATS.add<z.ZodType>(schema, { description });
  return schema;
}

export function getFormatDescription(schema: z.core.$ZodType): string | undefined {
  return FORMATS.get(schema)?.description;
}
