import { copyFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Metafile, type Plugin } from "esbuild";
import { FONT_FILES } from "../shared/documents/pdf/font-files.ts";

/** Files that the solver and the PDF writer load from their chunk's directory. */
const RUNTIME_FILES = ["highs/runtime", ...Object.values(FONT_FILES)];

/** CommonJS packages call `require` for Node's built-in modules, but an ES module does not define it. */
const REQUIRE_BANNER =
  'import { createRequire as createBundleRequire } from "node:module";' +
  "const require = createBundleRequire(import.meta.url);";

/** `import` evaluates every getter of these modules, which loads dependencies such as undici. `require` does not. */
const MODULES_WITH_GETTERS = /^(node:)?(crypto|fs|http|process|util)$/;

/** Removes unused code from the cold start. */
const COLD_START_PLUGIN: Plugin = {
  name: "lean-start",
  setup(plugin): void {
    // Translated messages are over half of zod's size.
    plugin.onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: 'export { default as en } from "./en.js";',
    }));
    // pdf-lib does not declare `sideEffects: false`, which prevents tree shaking.
    plugin.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) =>
      /@cantoo.pdf-lib/.test(resolveDir) ? { path: join(resolveDir, path), sideEffects: false } : undefined,
    );
    plugin.onResolve({ filter: MODULES_WITH_GETTERS, namespace: "file" }, ({ path }) => ({
      path: path.replace("node:", ""),
      namespace: "required",
    }));
    plugin.onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({
      contents: `module.exports = require("node:${path}");`,
    }));
  },
};

export interface BundleOptions {
  /** Source paths by output name. */
  entryPoints: Record<string, string>;
  outdir: string;
  /** Default `node20`. */
  target?: string;
  /** Packages that are not bundled. */
  external?: string[];
  /** Default `.js`. */
  extension?: ".js" | ".mjs";
  /** Minifies whitespace and syntax for a faster cold start. Identifiers are retained for readable stack traces. */
  minify?: boolean;
}

/** Bundles into one flat directory. Each dynamic import becomes a separate chunk. */
export async function bundleForNode(options: BundleOptions): Promise<Metafile> {
  const { entryPoints, outdir, external, target = "node20", extension = ".js", minify = false } = options;
  const { metafile } = await build({
    absWorkingDir: resolveSourcePath(""),
    entryPoints,
    outdir,
    external,
    target,
    platform: "node",
    format: "esm",
    bundle: true,
    splitting: true,
    mainFields: ["module", "main"],
    outExtension: { ".js": extension },
    banner: { js: REQUIRE_BANNER },
    minifyWhitespace: minify,
    minifySyntax: minify,
    plugins: [COLD_START_PLUGIN],
    metafile: true,
    logLevel: "error",
  });
  const { resolve } = createRequire(import.meta.url);
  for (const file of RUNTIME_FILES.map((specifier) => resolve(specifier))) {
    await copyFile(file, join(outdir, basename(file)));
  }
  return metafile;
}

/** Writes `worker.mjs`, `nightly.mjs`, `api.mjs` and `site.mjs`, with their chunks. */
export async function bundleFunctions(outdir: string): Promise<Metafile> {
  const bundleHandlers = (...names: string[]): Promise<Metafile> => {
    const entryPoints = Object.fromEntries(names.map((name) => [name, `functions/${name}/index.ts`]));
    return bundleForNode({ entryPoints, outdir, target: "node22", extension: ".mjs", minify: true });
  };
  // The API's router imports all of zod. Separate builds keep it out of the worker's chunks.
  const queueBuild = await bundleHandlers("worker", "nightly");
  const apiBuild = await bundleHandlers("api", "site");
  return {
    inputs: { ...queueBuild.inputs, ...apiBuild.inputs },
    outputs: { ...queueBuild.outputs, ...apiBuild.outputs },
  };
}

function resolveSourcePath(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
