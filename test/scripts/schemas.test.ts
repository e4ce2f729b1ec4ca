import { readdirSync, readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { expect, it } from "vitest";
import { insertFieldComments, loadDescribedSchemas } from "../../scripts/field-docs.ts";
import { generateSchemaFiles, SCHEMAS_URL } from "../../scripts/schemas.ts";
import { checkPinnedLoading } from "../../shared/checker/index.ts";
import { createFlight, createFlightFile, createUld } from "../support/factories.ts";

const readText = (name: string, directoryUrl = SCHEMAS_URL) =>
  readFileSync(new URL(name, directoryUrl), "utf8");
const compileValidator = (kind: string) =>
  new Ajv({ validateFormats: false }).compile(JSON.parse(readText(`${kind}.schema.json`)));

it.each([...(await generateSchemaFiles())])("%s matches the output of `npm run schemas`", (name, text) => {
  expect(readText(name)).toBe(text);
});

it.each(["aircraft", "flight", "plan"])("every field of the %s has a description", (kind) => {
  const undescribedFields: string[] = [];
  JSON.parse(readText(`${kind}.schema.json`), (key, value) => {
    if (key === "properties") {
      undescribedFields.push(...Object.keys(value).filter((field) => !value[field].description));
    }
    return value;
  });
  expect(undescribedFields).toEqual([]);
});

it("insertFieldComments adds doc comments to fields at any depth", async () => {
  const declaration = `declare const fuelSchema: z.ZodObject<{
    trip: z.ZodNumber;
    tanks: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodObject<{ landing: z.ZodNumber }>>>;
  }>;`;
  const result = insertFieldComments("file.d.ts", declaration, (await loadDescribedSchemas())["schema/legs"]);
  expect(result).toContain("/** Burnt between take-off and landing. */\ntrip:");
  expect(result).toContain("/** At landing. */\nlanding:");
});

it.each([
  ["aircraft", "aircraft"],
  ["flight", "flights"],
])("Ajv accepts every example %s", (kind, directoryName) => {
  const validate = compileValidator(kind);
  const directoryUrl = new URL(`../../examples/${directoryName}/`, import.meta.url);
  const names = readdirSync(directoryUrl).filter((name) => name.endsWith(".json"));
  expect(names).not.toEqual([]);
  expect(names.filter((name) => !validate(JSON.parse(readText(name, directoryUrl))))).toEqual([]);
});

it("Ajv accepts a plan, and rejects a misspelt field", () => {
  const plan = checkPinnedLoading(createFlight({ load: [createUld("X", 500, { position: "A" })] }));
  expect(compileValidator("plan")(JSON.parse(JSON.stringify(plan)))).toBe(true);
  expect(compileValidator("flight")({ ...createFlightFile(), remark: "" })).toBe(false);
});
