import { createInputError } from "../../shared/domain/errors.ts";

/** The embedded services import `node:sqlite`, which needs no flag from 22.13 and from 23.4. */
export function requireNodeForService(version: string = process.versions.node): void {
  const [major, minor] = version.split(".").map(Number);
  if (major < 22 || (major === 22 && minor < 13) || (major === 23 && minor < 4)) {
    throw createInputError("serve.unsupportedNode", { version });
  }
}
