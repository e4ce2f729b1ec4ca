import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { LEG_DOCUMENTS, listFilesRecursively, ROOT, writeFiles } from "../cli/command.ts";
import {
  createGitUrl,
  createProject,
  installNode20,
  installPackages,
  packTarball,
  runCommand,
  TEMP_DIRECTORY,
} from "./project.ts";

const BIN = "node_modules/.bin/trimline";
const EXAMPLES = "node_modules/trimline/examples";

const LIBRARY_CONSUMER_SOURCE = `
import { type FlightFile, InputError, isSafe, type Plan, planFlight } from "trimline";

export async function underload(flight: FlightFile, aircraft: string): Promise<number | null> {
  const plan: Plan = await planFlight({ flight, aircraft }, { effort: "prove" });
  // @ts-expect-error Were the types lost on the way, these would pass.
  plan.legs[0].states.cruise;
  // @ts-expect-error
  flight.units.weight = "stone";
  return isSafe(plan) ? plan.legs[0].underload : null;
}
export const places = (error: unknown) => (error instanceof InputError ? error.errors.map(({ path }) => path) : []);
`;

const CDK_APP_SOURCE = `
import { App, Stack } from "aws-cdk-lib";
import { DropFolder, Planner, PlanningApi } from "trimline/cdk";

const app = new App({ outdir: "cdk.out" });
const stack = new Stack(app, "Airline");
const planner = new Planner(stack, "Planner", { timeZone: "Europe/Berlin" });
new DropFolder(stack, "DropFolder", { planner });
new PlanningApi(stack, "Api", { planner });
app.synth();
`;

function checkTypes(project: string, file: string, ...options: string[]) {
  const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc");
  return runCommand(project, process.execPath, tsc, "--strict", "--module", "nodenext", ...options, file);
}

let tarball: string;

beforeAll(async () => {
  await installNode20();
  tarball = await packTarball();
});

afterAll(() => rmSync(TEMP_DIRECTORY, { recursive: true, force: true }));

describe.each([
  ["npm-pack", async () => tarball],
  ["git-url", createGitUrl],
])("the package from %s, on Node 20", (name, getPackageSpec) => {
  let project: string;

  beforeAll(async () => {
    project = createProject(name);
    expect(await runCommand(project, "node", "--version")).toMatch(/^v20\./);
    await installPackages(project, await getPackageSpec());
  });

  it("installs zod as its only dependency", () => {
    const packages = readdirSync(join(project, "node_modules")).filter((entry) => !entry.startsWith("."));
    expect(packages).toEqual(["trimline", "zod"]);
    expect(readdirSync(join(project, "node_modules", "trimline"))).not.toContain("node_modules");
  });

  it("plans the JSON and XLSX flights from `init` on worker threads, and writes their documents", async () => {
    await runCommand(project, BIN, "init", "new");
    const workbook = readdirSync(join(project, "new")).find((file) => file.endsWith(".xlsx"));
    await runCommand(
      project,
      BIN,
      "plan",
      "new/flight.json",
      `new/${workbook}`,
      "--jobs",
      "2",
      "--out",
      "out",
    );
    expect(listFilesRecursively(join(project, "out/2027-03-01/XX505-CVG"))).toEqual([
      ...LEG_DOCUMENTS,
      "plan.json",
    ]);
  });

  it("proves a flight infeasible with the bundled HiGHS", async () => {
    const planResult = runCommand(project, BIN, "plan", `${EXAMPLES}/flights/no-safe-plan.json`);
    await expect(planResult).rejects.toMatchObject({
      code: 1,
      stdout: expect.stringContaining("INFEASIBLE"),
    });
  });

  it("has a library that runs and type-checks", async () => {
    await runCommand(project, "node", `${EXAMPLES}/library/plan.mjs`, "documents");
    expect(listFilesRecursively(join(project, "documents"))).toEqual(LEG_DOCUMENTS);
    writeFiles(project, { "user.ts": LIBRARY_CONSUMER_SOURCE });
    expect(await checkTypes(project, "user.ts", "--noEmit")).toBe("");
  });

  it("exports its JSON Schemas", async () => {
    const script = 'Object.keys(require("trimline/schemas/flight.schema.json").properties)';
    expect(await runCommand(project, "node", "--input-type=commonjs", "--print", script)).toContain("legs");
  });

  it("reports the Node version that `serve` requires", async () => {
    const serveResult = runCommand(project, BIN, "serve", "--port", "0");
    await expect(serveResult).rejects.toMatchObject({ code: 2, stderr: expect.stringMatching(/Node.* 22/) });
  });

  it("serves the page and plans through the API on a newer Node", async () => {
    const args = [BIN, "serve", "--port", "0", "--data", "data"];
    const server = spawn(process.execPath, args, { cwd: project, stdio: ["ignore", "pipe", "inherit"] });
    const exitEvent = once(server, "exit");
    onTestFinished(async () => {
      server.kill();
      await exitEvent;
    });
    const [line] = await Promise.race([once(createInterface(server.stdout), "line"), exitEvent]);
    const [url] = String(line).match(/http:\S+/) ?? [];
    expect(await (await fetch(url)).text()).toContain("page.js");
    const body = readFileSync(join(project, EXAMPLES, "flights", "narrowbody.json"));
    expect((await fetch(new URL("/v1/plans", url), { method: "POST", body })).status).toBe(201);
  });
});

describe("the constructs", () => {
  it("type-check and synthesise in another CDK app, with their handlers", async () => {
    const project = createProject("cdk-app");
    const peers = Object.keys(manifest.peerDependencies).map(
      (name) => `${name}@${manifest.devDependencies[name]}`,
    );
    await installPackages(project, tarball, ...peers);
    writeFiles(project, { "app.ts": CDK_APP_SOURCE });
    expect(await checkTypes(project, "app.ts", "--skipLibCheck")).toBe("");
    await runCommand(project, "node", "app.js");

    const { Resources } = JSON.parse(readFileSync(join(project, "cdk.out", "Airline.template.json"), "utf8"));
    const handlers = Object.values(Resources).map((resource) => resource.Properties?.Handler);
    expect(handlers).toEqual(expect.arrayContaining(["worker.handler", "api.handler"]));
    expect(listFilesRecursively(join(project, "cdk.out")).join("\n")).toMatch(/^asset\.\w+\/highs\.wasm$/m);
  });
});
