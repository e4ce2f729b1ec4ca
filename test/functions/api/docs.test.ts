import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { serve } from "@hono/node-server";
import { expect, it } from "vitest";
import { createApi } from "../../../functions/api/app.ts";
import { useServiceHarness } from "../support/service-harness.ts";

const ROOT = join(import.meta.dirname, "..", "..", "..");
const canSign = spawnSync("curl", ["--help", "all"]).stdout?.includes("--fail-with-body");

const harness = useServiceHarness({ isDirect: true });

it.skipIf(!canSign)(
  "the examples in docs/api.md sign their requests, and print a loadsheet and a plan",
  async () => {
    const markdown = readFileSync(join(ROOT, "docs", "api.md"), "utf8");
    const script = Array.from(markdown.matchAll(/```sh\n(.*?)```/gs), ([, block]) => block).join("");
    const api = createApi({ ...harness.serviceOptions, render: undefined });
    const signatures = [];
    const handleRequest = (request) => {
      signatures.push(request.headers.get("authorization"));
      return api.fetch(request);
    };
    const server = serve({ fetch: handleRequest, hostname: "127.0.0.1", port: 0 });
    await once(server, "listening");
    try {
      const API_URL = `http://127.0.0.1:${server.address().port}/`;
      const env = { ...harness.aws.environment, PATH: process.env.PATH, AWS_SESSION_TOKEN: "dummy", API_URL };
      const { stdout } = await promisify(execFile)("sh", ["-ec", script], { cwd: ROOT, env });
      expect(stdout).toMatch(/L ?O ?A ?D ?S ?H ?E ?E ?T.*XX505.*"id":"PAG10002XX"/s);
      expect(signatures).toEqual(Array(4).fill(expect.stringMatching(/^AWS4-HMAC-SHA256 .*\/execute-api\//)));
    } finally {
      server.close();
    }
  },
);
