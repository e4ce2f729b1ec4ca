import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { afterAll } from "vitest";

/** Extracts `fileName` into a temporary directory, which is deleted after the calling test file. */
export function extractArchive(fileName: string): string {
  const directory = mkdtempSync(join(tmpdir(), "trimline-test-"));
  afterAll(() => rmSync(directory, { recursive: true }));
  const input = brotliDecompressSync(readFileSync(new URL(fileName, import.meta.url)));
  execFileSync("tar", ["-x", "-f", "-", "-C", directory], { input });
  return directory;
}
