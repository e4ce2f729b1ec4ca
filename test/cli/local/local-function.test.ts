import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, test } from "vitest";
import { LocalFunction } from "../../../cli/local/local-function.ts";
import { createLocalSite } from "../../../cli/local/site.ts";

const directory = mkdtempSync(join(tmpdir(), "trimline-test-"));
// A handler that can block its thread indefinitely, like a very long solve.
writeFileSync(
  join(directory, "api.mjs"),
  `import { threadId } from "node:worker_threads";
  export async function handler({ rawPath }) {
    if (rawPath === "/throw") throw new Error("no such luck");
    if (rawPath === "/exit") process.exit(1);
    if (rawPath === "/block") {
      console.log("blocking");
      await new Promise((resolve) => setTimeout(resolve));
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    }
    return { statusCode: 200, body: String(threadId) };
  }`,
);
const threadScript = join(import.meta.dirname, "../../../cli/local/function-thread.ts");
const assets = { functionsDirectory: directory, threadScript };

let api: LocalFunction<{ rawPath: string }, { body?: string }>;
let blockStarted: Promise<string>;
function startFunction(concurrency: number, timeoutSeconds = 600) {
  const { promise, resolve } = Promise.withResolvers<string>();
  blockStarted = promise;
  api = new LocalFunction({
    name: "api",
    assets,
    environment: {},
    concurrency,
    timeoutSeconds,
    onLogLine: resolve,
  });
}
const invokePath = (rawPath: string) => api.invoke({ rawPath });
afterEach(() => api.close());
afterAll(() => rmSync(directory, { recursive: true }));

test("reuses one thread for sequential events, even after a handler error", async () => {
  startFunction(1);
  const [first, failed, last] = await Promise.allSettled([
    invokePath("/"),
    invokePath("/throw"),
    invokePath("/"),
  ]);
  expect(failed).toMatchObject({ reason: { message: "no such luck" } });
  expect(first.status).toBe("fulfilled");
  expect(last).toEqual(first);
});

test("serves other events while a thread is blocked, and terminates that thread on close", async () => {
  startFunction(2);
  const rejection = expect(invokePath("/block")).rejects.toThrow("was stopped");
  await blockStarted;
  await invokePath("/");
  await api.close();
  await rejection;
});

test("replaces a thread that exits", async () => {
  startFunction(1);
  await expect(invokePath("/exit")).rejects.toThrow("was stopped");
  await expect(invokePath("/")).resolves.toHaveProperty("body");
});

test("terminates a handler that exceeds its timeout", async () => {
  startFunction(1, 0.2);
  await expect(invokePath("/block")).rejects.toThrow("timed out after 0.2 s");
});

test("terminates a dry run and frees its thread when the request is aborted", async () => {
  startFunction(1);
  const site = await createLocalSite({
    backend: { api, close: () => api.close() },
    pageDirectory: directory,
    log() {},
  });
  const headers = { host: "127.0.0.1:8080" };
  const controller = new AbortController();
  const dryRunResponse = site.request("/block?dryRun=true", {
    method: "POST",
    headers,
    signal: controller.signal,
  });
  await blockStarted;
  const nextResponse = site.request("/other", { headers });
  controller.abort();
  expect((await dryRunResponse).status).toBe(500);
  expect((await nextResponse).status).toBe(200);
});
