import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Metafile } from "esbuild";
import { PAGE_DIRECTORY } from "../functions/site/settings.ts";
import { bundleFunctions } from "../infra/bundle.ts";
import { buildPage } from "../web/build.ts";

/** Writes the runtime assets of `trimline serve` and the constructs. Returns the metafile of the functions' bundles. */
export async function buildServiceAssets(directory: string): Promise<Metafile> {
  const [metafile] = await Promise.all([
    buildFunctions(join(directory, "functions")),
    build({
      entryPoints: [fileURLToPath(new URL("../cli/local/function-thread.ts", import.meta.url))],
      outfile: join(directory, "function-thread.mjs"),
    }),
  ]);
  return metafile;
}

/** Writes the Lambda bundles and the page that the site function serves. */
export async function buildFunctions(directory: string): Promise<Metafile> {
  const [metafile] = await Promise.all([
    bundleFunctions(directory),
    buildPage(join(directory, PAGE_DIRECTORY)),
  ]);
  return metafile;
}
