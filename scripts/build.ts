// Builds the package into dist/: the CLI, the library, the constructs and the assets of `trimline serve`.
// npm runs this script through tsx, because an install from git may only have Node 20.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { chmod, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { bundleForNode } from "../infra/bundle.ts";
import manifest from "../package.json" with { type: "json" };
import { addDeclarationComments } from "./field-docs.ts";
import { buildNotices } from "./notices.ts";
import { buildServiceAssets } from "./service-assets.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DIST = join(ROOT, "dist");
const BIN = join(ROOT, manifest.bin.trimline);

async function writeDeclarations(): Promise<void> {
  const typescriptDirectory = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
  const args = [join(typescriptDirectory, "bin", "tsc"), "--project", join(ROOT, "tsconfig.types.json")];
  await promisify(execFile)(process.execPath, args);
  await addDeclarationComments(join(DIST, "types", "shared", "domain"));
}

async function buildPackage(): Promise<void> {
  await rm(DIST, { recursive: true, force: true });
  const [packageBuild, serviceBuild] = await Promise.all([
    bundleForNode({
      entryPoints: {
        trimline: "cli/main.ts",
        "job-thread": "cli/flights/job-thread.ts",
        // tinypool starts its threads from this path, relative to its own module.
        "entry/worker": join(createRequire(import.meta.url).resolve("tinypool"), "../entry/worker.js"),
        index: "shared/index.ts",
        cdk: "infra/index.ts",
      },
      outdir: DIST,
      external: Object.keys(manifest.peerDependencies),
    }),
    buildServiceAssets(DIST),
    writeDeclarations(),
  ]);
  await chmod(BIN, 0o755);
  await writeFile(
    join(DIST, "third-party-notices.txt"),
    await buildNotices(ROOT, [packageBuild, serviceBuild]),
  );
}

// npx links the checkout on its first call, which reruns `prepare` while dist/ may be in use.
const isLinkedByNpx = process.env.npm_command === "exec" && process.env.npm_lifecycle_event === "prepare";
if (!(isLinkedByNpx && existsSync(BIN))) {
  await buildPackage();
}
