// A consumer's project outside the checkout, with only Node 20 and npm.

import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { promisify } from "node:util";
import { ROOT, writeFiles } from "../cli/command.ts";

export const TEMP_DIRECTORY = realpathSync(mkdtempSync(join(tmpdir(), "trimline-package-")));
const NODE_DIRECTORY = join(TEMP_DIRECTORY, "bin");

/** Excludes the checkout's tools from PATH, and the variables that `npm run` sets. */
function buildUserEnvironment() {
  const variables = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local)/.test(name),
  );
  const path = (process.env.PATH ?? "")
    .split(delimiter)
    .filter((directory) => !directory.includes("node_modules"));
  return { ...Object.fromEntries(variables), PATH: [NODE_DIRECTORY, ...path].join(delimiter) };
}

export async function runCommand(cwd: string, command: string, ...args: string[]) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: buildUserEnvironment() })).stdout;
  } catch (error) {
    throw Object.assign(error, { message: `${error.message}\n${error.stdout}` });
  }
}

export function installPackages(project: string, ...packages: string[]) {
  return runCommand(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
}

export function createProject(name: string, manifest = {}) {
  const project = join(TEMP_DIRECTORY, name);
  writeFiles(project, { "package.json": { name, private: true, type: "module", ...manifest } });
  return project;
}

/** Puts Node 20 first on PATH, unless it is already the system's version. */
export async function installNode20() {
  if (!(await runCommand(TEMP_DIRECTORY, "node", "--version")).startsWith("v20.")) {
    const project = createProject("node-20", { allowScripts: { node: true } });
    await installPackages(project, "node@20");
    mkdirSync(NODE_DIRECTORY);
    symlinkSync(join(project, "node_modules", "node", "bin", "node"), join(NODE_DIRECTORY, "node"));
  }
}

export async function packTarball() {
  const output = await runCommand(ROOT, "npm", "pack", "--silent", "--pack-destination", TEMP_DIRECTORY);
  return join(TEMP_DIRECTORY, output.trim().split("\n").at(-1));
}

/** Commits a copy of the working tree, so that uncommitted changes are tested too. */
export async function createGitUrl() {
  const repository = join(TEMP_DIRECTORY, "repository");
  const shouldCopy = (path: string) => ![".git", "node_modules"].includes(basename(path));
  cpSync(ROOT, repository, { recursive: true, filter: shouldCopy });
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgSign=false"];
  await runCommand(repository, "git", "init", "--quiet");
  await runCommand(repository, "git", "add", ".");
  await runCommand(repository, "git", ...author, "commit", "--quiet", "--message", "Snapshot");
  return `git+file://${repository}`;
}
