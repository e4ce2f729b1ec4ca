// Collects the licence notices of the bundled third-party packages, as their licences require.

import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Metafile } from "esbuild";
import { FONT_FILES } from "../shared/documents/pdf/font-files.ts";

/** Shipped in the package, but not in a Node bundle. */
const UNBUNDLED_FILES = ["preact/index.js", FONT_FILES.regular].map((file) => `node_modules/${file}`);

const PACKAGE_DIRECTORY = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

export async function buildNotices(root: string, bundles: Metafile[]): Promise<string> {
  const files = [...bundles.flatMap((bundle) => Object.keys(bundle.inputs)), ...UNBUNDLED_FILES];
  const directories = new Set(files.filter((file) => !file.includes(":")).flatMap(findPackageDirectory));
  const notices = await Promise.all(
    [...directories].sort().map((directory) => readNotice(join(root, directory))),
  );
  return notices.join(`\n\n${"-".repeat(80)}\n\n`);
}

function findPackageDirectory(file: string): string[] {
  return file.match(PACKAGE_DIRECTORY)?.slice(0, 1) ?? [];
}

async function readNotice(directory: string): Promise<string> {
  const { name, version, license } = JSON.parse(await readFile(join(directory, "package.json"), "utf8"));
  const entries = await readdir(directory, { withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && /^(licen[cs]e|notice|copying)/i.test(entry.name));
  const texts = await Promise.all(files.map((file) => readFile(join(directory, file.name), "utf8")));
  return [`${name} ${version} (${license})`, ...texts.map((text) => text.trim())].join("\n\n");
}
