// Runs the real server on a temporary data directory, and a real browser. Any console error fails the test.

import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContext, type BrowserContextOptions, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { locateAssets } from "../../../cli/local/assets.ts";
import { type LocalServer, startServer } from "../../../cli/local/serve.ts";
import { PageDriver, TIMEOUT_MS } from "./page-driver.ts";

const CHROMIUM_PATH =
  process.env.CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((directory) => ["chromium", "chromium-browser"].map((name) => join(directory, name)))
    .find((path) => existsSync(path));

const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Built once for all test files, by `npm test` or `npm run build`. */
export const assets = locateAssets(join(import.meta.dirname, "../../../dist"));

let dataDirectory: string;
export let server: LocalServer;
let browser: Browser;
/** Shared, because a new context opens a window, which is much slower than opening a tab. */
let desktopContext: BrowserContext;

const DESKTOP_OPTIONS = { viewport: { width: 1280, height: 720 } };

function runServerAndBrowser(): void {
  beforeAll(async () => {
    dataDirectory = await mkdtemp(join(tmpdir(), "trimline-page-"));
    server = await startServer({ port: 0, data: dataDirectory, assets });
    browser = await chromium.launch({ executablePath: CHROMIUM_PATH, args: CHROMIUM_FLAGS });
    desktopContext = await browser.newContext(DESKTOP_OPTIONS);
    // A blank page keeps the window open between tests.
    await desktopContext.newPage();
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
    await rm(dataDirectory, { recursive: true, force: true });
  });
}

/** Defines a suite with its own server and browser. Without Chromium it is skipped, and its title says why. */
export function describeInBrowser(title: string, defineTests: () => void): void {
  const skipReason = CHROMIUM_PATH ? "" : " (skipped: no Chromium on PATH, and CHROMIUM is not set)";
  describe.skipIf(!CHROMIUM_PATH)(title + skipReason, () => {
    runServerAndBrowser();
    defineTests();
  });
}

/** Calls the API directly, as another client. */
export function callApi(path: string, method = "GET", body?: unknown): Promise<Response> {
  const headers = body ? { "content-type": "application/json" } : undefined;
  return fetch(`${server.url}/v1/${path}`, { method, headers, body: JSON.stringify(body) });
}

interface OpenPageOptions extends BrowserContextOptions {
  hash?: string;
  /** The page's origin, followed by any others that it may request. Default: the server's origin. */
  origins?: string[];
  /** Set if the test aborts requests. */
  allowNetworkErrors?: boolean;
  /** The HTTP error statuses that the test causes, in order. Chromium logs each as a console error. */
  expectedErrorStatuses?: number[];
}

export async function openPage({
  hash = "",
  origins = [server.url],
  allowNetworkErrors,
  expectedErrorStatuses = [],
  ...options
}: OpenPageOptions = {}): Promise<PageDriver> {
  // Sign-in state, a mock clock or a custom viewport would leak to other tests through a shared context.
  const canShareContext = origins.length === 1 && !allowNetworkErrors && Object.keys(options).length === 0;
  const context = canShareContext
    ? desktopContext
    : await browser.newContext({ ...DESKTOP_OPTIONS, ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(TIMEOUT_MS);
  const errors: (string | number)[] = [];
  page.on("console", (message) => {
    const status = /^Failed to load resource: the server responded with a status of (\d+)/.exec(
      message.text(),
    );
    const isProviderFavicon = origins
      .slice(1)
      .some((origin) => message.location().url === `${origin}/favicon.ico`);
    const isExpected =
      isProviderFavicon || (allowNetworkErrors && message.text().includes("net::ERR_FAILED"));
    if (["error", "warning"].includes(message.type()) && !isExpected) {
      errors.push(status ? Number(status[1]) : message.text());
    }
  });
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("request", (request) => {
    if (!origins.includes(new URL(request.url()).origin) && !request.url().startsWith("data:")) {
      errors.push(`Fetched ${request.url()}`);
    }
  });
  // A policy violation that a library catches is not logged, but still fires this event.
  await page.addInitScript(() =>
    addEventListener("securitypolicyviolation", (event) =>
      console.error(`Violated ${event.effectiveDirective}`),
    ),
  );
  onTestFinished(async () => {
    await page.evaluate(() => localStorage.clear());
    await (canShareContext ? page : context).close();
    expect(errors).toEqual(expectedErrorStatuses);
  });
  const response = await page.goto(`${origins[0]}/${hash}`, { waitUntil: "commit" });
  expect(response?.headers()["content-security-policy"]).toContain("default-src 'none'; script-src 'self';");
  return new PageDriver(page);
}
