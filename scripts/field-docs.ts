// Copies the doc comments of zod schema fields into the JSON Schemas and the package's type declarations. Neither zod
// nor the compiler propagates them.

import { readdirSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { parseSync, type TSType, Visitor } from "oxc-parser";
import * as z from "zod";

const DOMAIN_DIRECTORY = fileURLToPath(new URL("../shared/domain/", import.meta.url));
const SCHEMA_MODULES = readdirSync(join(DOMAIN_DIRECTORY, "schema")).map(
  (file) => `schema/${basename(file, ".ts")}`,
);
const MODULES = ["fields", "aircraft-file", "flight-file", "plan", "diagnostics/schema", ...SCHEMA_MODULES];

/** Each module's top-level constants, by name. */
type SchemasByModule = Record<string, Record<string, z.ZodType>>;
type TextInsertion = [offset: number, text: string];

/** Loads a copy of the schemas in which each field's doc comment is its description. */
export async function loadDescribedSchemas(): Promise<SchemasByModule> {
  const contents = MODULES.map((name) => `export { constants as "${name}" } from "./${name}.ts";`).join("\n");
  const filter = new RegExp(`domain.(${MODULES.join("|").replaceAll("/", ".")})\\.ts$`);
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: DOMAIN_DIRECTORY },
    bundle: true,
    format: "esm",
    write: false,
    plugins: [
      {
        name: "describe",
        setup: (plugin) =>
          plugin.onLoad({ filter }, async ({ path }) => ({
            contents: describeFields(path, await readFile(path, "utf8")),
            loader: "ts",
          })),
      },
    ],
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`);
}

/** Adds the fields' doc comments to the declaration files in `directory`. */
export async function addDeclarationComments(directory: string): Promise<void> {
  const schemasByModule = await loadDescribedSchemas();
  for (const name of MODULES) {
    const path = join(directory, `${name}.d.ts`);
    await writeFile(path, insertFieldComments(path, await readFile(path, "utf8"), schemasByModule[name]));
  }
}

/** Returns `source` with `.describe(comment)` appended to each documented field, and its constants exported. */
function describeFields(path: string, source: string): string {
  const { program, comments } = parseSync(path, source);
  const insertions: TextInsertion[] = [];
  new Visitor({
    Property({ start, end, shorthand }) {
      const comment = comments.findLast((candidate) => candidate.end <= start);
      if (comment?.value.startsWith("*") && source.slice(comment.end, start).trim() === "") {
        const text = comment.value
          .replace(/(^|\n)\s*\*/g, " ")
          .replace(/\s+/g, " ")
          .trim();
        insertions.push([
          end,
          `${shorthand ? `: ${source.slice(start, end)}` : ""}.describe(${JSON.stringify(text)})`,
        ]);
      }
    },
  }).visit(program);
  const names = [...source.matchAll(/^(?:export )?const (\w+)/gm)].map(([, name]) => name);
  return `${applyInsertions(source, insertions)}\nexport const constants = { ${names.join(", ")} };`;
}

export function insertFieldComments(
  path: string,
  declarations: string,
  schemas: Record<string, z.ZodType>,
): string {
  const insertions: TextInsertion[] = [];
  new Visitor({
    VariableDeclarator({ id }) {
      if (id.type === "Identifier" && id.typeAnnotation) {
        insertions.push(...listFieldComments(id.typeAnnotation.typeAnnotation, schemas[id.name]));
      }
    },
  }).visit(parseSync(path, declarations).program);
  return applyInsertions(declarations, insertions);
}

/** Traverses `schema` in parallel with its declared `type`, such as `ZodArray<ZodObject<{ … }>>`. */
function listFieldComments(type: TSType, schema: unknown): TextInsertion[] {
  const parameters = (type.type === "TSTypeReference" && type.typeArguments?.params) || [];
  const [firstParameter] = parameters;
  if (schema instanceof z.ZodObject && firstParameter?.type === "TSTypeLiteral") {
    return firstParameter.members.flatMap((member): TextInsertion[] => {
      if (
        member.type !== "TSPropertySignature" ||
        member.key.type !== "Identifier" ||
        !member.typeAnnotation
      ) {
        return [];
      }
      const field = schema.shape[member.key.name];
      // `partial` wraps a field after it was described.
      const text = field.description ?? field.def.innerType?.description;
      const nestedInsertions = listFieldComments(member.typeAnnotation.typeAnnotation, field);
      return text ? [[member.start, `\n/** ${text} */\n`], ...nestedInsertions] : nestedInsertions;
    });
  }
  if (schema instanceof z.ZodUnion && firstParameter) {
    const tuple = firstParameter.type === "TSTypeOperator" ? firstParameter.typeAnnotation : firstParameter;
    const options = tuple.type === "TSTupleType" ? (tuple.elementTypes as TSType[]) : [];
    return options.flatMap((option, index) => listFieldComments(option, schema.options[index]));
  }
  if (schema instanceof z.ZodRecord && firstParameter) {
    return listFieldComments(parameters[1], schema.valueType);
  }
  const { unwrap } = Object(schema);
  return firstParameter && unwrap ? listFieldComments(firstParameter, unwrap.call(schema)) : [];
}

function applyInsertions(source: string, insertions: TextInsertion[]): string {
  const sortedInsertions = insertions.toSorted(([a], [b]) => a - b);
  const pieces = sortedInsertions.map(
    ([offset, text], index) => source.slice(sortedInsertions[index - 1]?.[0] ?? 0, offset) + text,
  );
  return pieces.join("") + source.slice(sortedInsertions.at(-1)?.[0] ?? 0);
}
