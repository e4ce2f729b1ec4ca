import * as z from "zod";
import type { ValueSchema } from "../domain/shape/mismatch.ts";

export type { ValueSchema };

/** The schemas that a value may match, with optional, default, nullable and union wrappers removed. */
export function listSchemaAlternatives(schema: ValueSchema | undefined): ValueSchema[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodNullable) {
    return listSchemaAlternatives(schema.unwrap());
  }
  if (schema instanceof z.ZodUnion) {
    return schema.options.flatMap(listSchemaAlternatives);
  }
  return schema ? [schema] : [];
}
