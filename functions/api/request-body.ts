// Parses a request body into the service's input.

import * as z from "zod";
import { createInputError } from "../../shared/domain/errors.ts";
import type { Plan } from "../../shared/domain/plan.ts";
import { isRecord } from "../../shared/domain/shape/read.ts";
import { detectFileKind, type FileKind, type InputFile } from "../../shared/input/index.ts";
import type { DryRunRequest } from "../../shared/service/dry-runs.ts";
import { encodeFile } from "../../shared/service/input-parser.ts";
import type { SubmittedInput } from "../../shared/store/inputs.ts";
import { requireStation } from "./access/index.ts";
import type { ApiContext } from "./context.ts";
import { createSchemaError } from "./problems.ts";
import { filesBody, placementsBody } from "./schemas.ts";

export interface RequestFiles {
  flight: InputFile;
  load?: InputFile;
  mapping?: InputFile;
  aircraft?: InputFile;
  previous?: Plan | null;
}

type FileRole = Exclude<keyof RequestFiles, "previous">;

const ROLE_BY_KIND: Record<FileKind, FileRole> = { flight: "flight", loadList: "load", aircraft: "aircraft" };
const FILE_ROLES: FileRole[] = ["flight", "load", "mapping", "aircraft"];

export async function readRawBody(context: ApiContext, name?: string): Promise<InputFile> {
  return { name, bytes: new Uint8Array(await context.req.arrayBuffer()) };
}

/** The body is one flight, a JSON object of files, or a form. A part named `file` is classified by content. */
export async function readRequestFiles(context: ApiContext, name?: string): Promise<RequestFiles> {
  if (!/^multipart\/form-data\b/i.test(context.req.header("content-type") ?? "")) {
    const body = await readRawBody(context, name);
    return unpackJsonFiles(body) ?? { flight: body };
  }
  const form = await context.req.formData().catch(() => {
    throw createInputError("request.invalidForm");
  });
  const parts = [...form];
  const mappingPart = form.get("mapping");
  const mapping = mappingPart === null ? undefined : await readFormPart("mapping", mappingPart);
  const isSingleFile = parts.length - (mapping ? 1 : 0) === 1;
  const detectRole = async (source: InputFile): Promise<FileRole> =>
    isSingleFile ? "flight" : ROLE_BY_KIND[await detectFileKind(source, mapping)];
  const files: Partial<RequestFiles> = {};
  for (const [field, value] of parts) {
    const source = await readFormPart(field, value);
    const role = field === "file" ? await detectRole(source) : parseRole(field);
    if (files[role]) {
      const fileNames = [files[role].name ?? role, source.name ?? role];
      throw createInputError("request.partRepeated", { fileNames, role }, { path: [role] });
    }
    files[role] = source;
  }
  if (!files.flight) {
    throw createInputError("request.flightMissing", {}, { path: ["flight"] });
  }
  return { ...files, flight: files.flight };
}

/** In a flight file, `flight` is the flight number. In an object of files, it is JSON or multi-line text. */
function unpackJsonFiles({ bytes, name }: InputFile): RequestFiles | undefined {
  const data = tryParseJson(new TextDecoder().decode(bytes));
  const flight = isRecord(data) && !("version" in data || "legs" in data) ? data.flight : undefined;
  if (!isRecord(flight) && !(typeof flight === "string" && /[\n{]/.test(flight))) {
    return undefined;
  }
  const { previous, ...members } = parseWithSchema(filesBody, data);
  const sources = Object.entries(members).map(([role, member]) => [
    role,
    { name: role === "flight" ? (name ?? role) : role, bytes: toBytes(member) },
  ]);
  return { ...Object.fromEntries(sources), previous };
}

function toBytes(member: unknown): Uint8Array {
  if (isRecord(member) && typeof member.base64 === "string") {
    return Buffer.from(member.base64, "base64");
  }
  try {
    return Buffer.from(typeof member === "string" ? member : JSON.stringify(member));
  } catch {
    throw createInputError("request.nestedTooDeeply");
  }
}

function tryParseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function parseWithSchema<Schema extends z.ZodType>(schema: Schema, data: unknown): z.infer<Schema> {
  const result = schema.safeParse(data);
  if (!result.success) {
    throw createSchemaError(result.error.issues);
  }
  return result.data;
}

/** Ignores the content type, because `curl --data` labels JSON as a form. An empty body is parsed as `{}`. */
export async function readJsonBody<Schema extends z.ZodObject>(
  context: ApiContext,
  schema: Schema,
): Promise<z.infer<Schema>> {
  const data = tryParseJson((await context.req.text()).trim() || "{}");
  if (!isRecord(data)) {
    throw createInputError("request.notJsonObject", { fields: Object.keys(schema.shape) });
  }
  return parseWithSchema(schema, data);
}

async function readFormPart(field: string, value: string | File): Promise<InputFile> {
  return typeof value === "string"
    ? { name: field, bytes: Buffer.from(value) }
    : { name: value.name, bytes: new Uint8Array(await value.arrayBuffer()) };
}

function parseRole(field: string): FileRole {
  const role = FILE_ROLES.find((candidate) => candidate === field);
  if (!role) {
    throw createInputError("request.partUnknown", { name: field }, { path: [field] });
  }
  return role;
}

export function toServiceInput({ flight, load, mapping, aircraft, previous }: RequestFiles): SubmittedInput {
  if (previous !== undefined) {
    throw createInputError("request.previousNotAllowed", {}, { path: ["previous"] });
  }
  if (aircraft) {
    throw createInputError("request.aircraftNotAllowed", {}, { path: ["aircraft"] });
  }
  return {
    flight: encodeFile(flight),
    load: load && encodeFile(load),
    mapping: mapping && encodeFile(mapping),
  };
}

/** The flight reader validates `flight`, so that its errors are the same as on the other routes. */
const placementsRequestSchema = placementsBody.extend({ flight: z.looseObject({}) });

export async function readPlacementsInput(context: ApiContext): Promise<SubmittedInput> {
  const { flight, ...fields } = await readJsonBody(context, placementsRequestSchema);
  return { flight: encodeFile({ bytes: toBytes(flight) }), ...fields };
}

/** Builds the arguments for a route that plans a flight without storing anything. */
export function createDryRun(context: ApiContext, { previous, ...files }: RequestFiles): DryRunRequest {
  const authorise = (route: string[]): void => requireStation(context, route);
  return { input: toServiceInput(files), previous, authorise, ...context.var.deadline };
}
