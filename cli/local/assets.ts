import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { PAGE_DIRECTORY } from "../../functions/site/settings.ts";

const IS_SOURCE = import.meta.url.endsWith(".ts");
const PACKAGE_ROOT = fileURLToPath(new URL(IS_SOURCE ? "../../" : "../", import.meta.url));

export const EXAMPLES_DIRECTORY = join(PACKAGE_ROOT, "examples");

/** The built files that a local service runs and serves. */
export interface ServiceAssets {
  /** The same bundles that the stack deploys. */
  functionsDirectory: string;
  pageDirectory: string;
  threadScript: string;
  close(): Promise<void>;
}

export function locateAssets(directory: string): ServiceAssets {
  return {
    functionsDirectory: join(directory, "functions"),
    pageDirectory: join(directory, "functions", PAGE_DIRECTORY),
    threadScript: join(directory, "function-thread.mjs"),
    close: () => Promise.resolve(),
  };
}

/** Returns the package's prebuilt assets. When run from source, builds them first so that they are never stale. */
export async function openAssets(): Promise<ServiceAssets> {
  if (!IS_SOURCE) {
    return locateAssets(join(PACKAGE_ROOT, "dist"));
  }
  // Imported by URL, which keeps esbuild out of the command's bundle.
  const builderUrl = new URL("../../scripts/service-assets.ts", import.meta.url).href;
  const { buildServiceAssets } = (await import(builderUrl)) as {
    buildServiceAssets(directory: string): Promise<unknown>;
  };
  const directory = await mkdtemp(join(tmpdir(), "trimline-"));
  const close = (): Promise<void> => rm(directory, { recursive: true, force: true });
  try {
    await buildServiceAssets(directory);
  } catch (error) {
    await close();
    throw error;
  }
  return { ...locateAssets(directory), close };
}
