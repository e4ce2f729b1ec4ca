// Runs the page's commands in a shell, against the API on loopback. The test simulates the data directory's watcher.

import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { serve } from "@hono/node-server";
import { expect, it, onTestFinished } from "vitest";
import { DEFAULT_DATA_DIRECTORY } from "../../cli/local/serve-options.ts";
import { createApi } from "../../functions/api/app.ts";
import { useServiceHarness } from "../functions/support/service-harness.ts";

const ROOT = join(import.meta.dirname, "..", "..");
const hasCurl = spawnSync("curl", ["--version"]).status === 0;

const harness = useServiceHarness({ isDirect: true });

async function processInbox(dataDirectory: string) {
  await harness.drainQueue();
  for (const name of readdirSync(join(dataDirectory, "inbox"))) {
    await harness.ingest(`inbox/${name}`, readFileSync(join(dataDirectory, "inbox", name)));
    rmSync(join(dataDirectory, "inbox", name));
  }
}

function copyObjectToDisk(dataDirectory: string, key: string) {
  mkdirSync(dirname(join(dataDirectory, key)), { recursive: true });
  writeFileSync(join(dataDirectory, key), harness.readText(key));
}

it.skipIf(!hasCurl)(
  "the commands in docs/flight-from-start-to-finish.md produce the documented output",
  async () => {
    harness.options.render = undefined;
    const directory = mkdtempSync(join(tmpdir(), "trimline-test-"));
    const dataDirectory = join(directory, DEFAULT_DATA_DIRECTORY);
    mkdirSync(join(dataDirectory, "inbox"), { recursive: true });
    symlinkSync(join(ROOT, "examples"), join(directory, "examples"));
    const api = createApi(harness.serviceOptions);
    const syncOutputs = () => {
      for (const key of harness.listKeys("").filter((key) => /^outbox\/|latest\.json$/.test(key))) {
        copyObjectToDisk(dataDirectory, key);
      }
    };
    const handleRequest = async (request) => {
      const response = await api.fetch(request);
      syncOutputs();
      return response;
    };
    const server = serve({ fetch: handleRequest, hostname: "127.0.0.1", port: 0 });
    await once(server, "listening");
    onTestFinished(() => {
      server.close();
      rmSync(directory, { recursive: true });
    });

    const page = readFileSync(join(ROOT, "docs", "flight-from-start-to-finish.md"), "utf8");
    const [[, , setup], ...blocks] = page
      .replace(":8080", `:${server.address().port}`)
      .matchAll(/```(\w+)\n(.*?)```/gs);
    let output = "";
    for (const [, language, text] of blocks) {
      if (language === "sh") {
        const options = { cwd: directory, env: { PATH: process.env.PATH } };
        output = (await promisify(execFile)("sh", ["-ec", setup + text], options)).stdout;
        await processInbox(dataDirectory);
        syncOutputs();
      } else if (language === "json") {
        expect(JSON.parse(output)).toMatchObject(JSON.parse(text));
      } else {
        expect(output.replaceAll("\r", "")).toContain(text.trimEnd());
      }
    }
    expect(harness.readLatest("plans/2027-03-01/XX610-LHR").phase).toBe("departed");
  },
);
