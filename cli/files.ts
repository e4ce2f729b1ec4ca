import { createReadStream } from "node:fs";
import { mkdir, rename, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { buffer } from "node:stream/consumers";
import { getSystemErrorMap } from "node:util";
import type { DiagnosticCode } from "../shared/domain/diagnostics/catalogue/index.ts";
import { createDiagnostic, type DiagnosticArguments } from "../shared/domain/diagnostics/diagnostic.ts";
import { InputError } from "../shared/domain/errors.ts";
import type { InputFile } from "../shared/input/index.ts";
import { MAX_INPUT_BYTES } from "../shared/input/limits.ts";

export function createFileError<Code extends DiagnosticCode>(
  file: string,
  code: Code,
  ...args: DiagnosticArguments<Code>
): InputError {
  return new InputError([createDiagnostic(code, ...args)], { file });
}

/** Converts a file system error to an `InputError`. Any other error is returned unchanged. */
export function convertFileError(error: unknown, file: string, action: "read" | "written"): unknown {
  const { code, errno = 0, syscall } = error as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) {
    return error;
  }
  const description = getSystemErrorMap().get(errno)?.[1];
  return createFileError(file, "path.inaccessible", { action, systemCode: code, description });
}

/**
 * Creates the parent directory if necessary. `write-file-atomic` is no substitute: it ignores a short write, so on a
 * full disk it installs a truncated file.
 */
export async function writeFileAtomically(path: string, content: Uint8Array | string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(`${path}.tmp`, content);
    await rename(`${path}.tmp`, path);
  } catch (error) {
    throw convertFileError(error, path, "written");
  }
}

export async function readOptionalFile(path?: string): Promise<InputFile | undefined> {
  return path === undefined ? undefined : readInputFile(path);
}

export async function isDirectory(path: string): Promise<boolean> {
  try {
    return (await stat(path)).isDirectory();
  } catch (error) {
    throw convertFileError(error, path, "read");
  }
}

export async function readInputFile(file: string): Promise<InputFile> {
  try {
    const stats = await stat(file);
    if (stats.isDirectory()) {
      throw createFileError(file, "path.isDirectory");
    }
    checkFileSize(file, stats.size);
    // A pipe reports no size, so reading stops one byte past `MAX_INPUT_BYTES`.
    const bytes = await buffer(createReadStream(file, { end: MAX_INPUT_BYTES }));
    checkFileSize(file, bytes.length);
    return { name: file, bytes };
  } catch (error) {
    throw convertFileError(error, file, "read");
  }
}

function checkFileSize(file: string, size: number): void {
  if (size > MAX_INPUT_BYTES) {
    throw createFileError(file, "file.aboveSizeLimit", { maxMebibytes: MAX_INPUT_BYTES / 2 ** 20 });
  }
}
