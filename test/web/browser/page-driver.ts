// Page object for the browser tests. It waits for conditions, never for fixed delays.

import { readFile } from "node:fs/promises";
import axe from "axe-core";
import type { Locator, Page, Route } from "playwright-core";
import { expect } from "vitest";
import type { FlightFile } from "../../../shared/domain/flight-file.ts";
import { createFlightFile, createUld, type FlightFields } from "../../support/factories.ts";

/** Generous, because it only guards against hangs. */
export const TIMEOUT_MS = 90_000;

export function expectPolled<Value>(getValue: () => Promise<Value>) {
  return expect.poll(getValue, { timeout: TIMEOUT_MS, interval: 20 });
}

/** Joins the text of all matches with ` | `, and collapses whitespace. */
export async function readText(locator: Locator): Promise<string> {
  return (await locator.allInnerTexts()).join(" | ").replace(/\s+/g, " ").trim();
}

export function expectText(locator: Locator) {
  return expectPolled(() => readText(locator));
}

export function createUpload(name: string, content: unknown) {
  const text = typeof content === "string" ? content : JSON.stringify(content, null, 2);
  return { name, mimeType: "application/octet-stream", buffer: Buffer.from(text) };
}

/** 13,000 kg at 1015.4 cm (28.8% MAC). Positions A and B have a combined limit of 2,500 kg. */
export function createSmallFlight(fields: FlightFields = {}): FlightFile {
  return createFlightFile({
    aircraft: { limits: [{ id: "FRONT", kind: "cumulative", positions: ["A", "B"], max: 2500 }] },
    load: [createUld("P1", 1000, { position: "B" }), createUld("P2", 2000, { position: "D" })],
    ...fields,
  });
}

export class PageDriver {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  get checkSummary(): Locator {
    return this.page.locator(".check-summary");
  }

  get cg(): Locator {
    return this.page.locator('[data-metric="cg"]');
  }

  get dialog(): Locator {
    return this.page.getByRole("dialog");
  }

  getButton(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  getLink(name: string): Locator {
    return this.page.getByRole("link", { name, exact: true });
  }

  getRegion(name: string): Locator {
    return this.page.getByRole("region", { name, exact: true });
  }

  getSlot(id: string): Locator {
    return this.page.locator(`.slot[data-position="${id}"]`);
  }

  getRow(id: string): Locator {
    return this.page.locator(`.item[data-item="${id}"]`);
  }

  /** Polls the position ids of the slots that have `className`. */
  expectSlotsWithClass(className: string) {
    const slots = this.page.locator(`.slot.${className}`);
    return expectPolled(() => slots.evaluateAll((elements) => elements.map((slot) => slot.dataset.position)));
  }

  /** Returns the position of each ULD in the deck plan, by item id. */
  readPositions(): Promise<Record<string, string>> {
    const boxes = this.page.locator(".deck g.uld");
    return boxes.evaluateAll((elements) =>
      Object.fromEntries(elements.map(({ dataset }) => [dataset.item, dataset.position])),
    );
  }

  async waitForPlan(): Promise<void> {
    await this.page.locator('.editor[aria-busy="false"]').waitFor();
  }

  async uploadFiles(...files: ReturnType<typeof createUpload>[]): Promise<void> {
    await this.page.locator(".drop-zone input").setInputFiles(files);
  }

  async openFlight(flight: FlightFile): Promise<void> {
    await this.uploadFiles(createUpload("flight.json", flight));
    await this.waitForPlan();
  }

  async getCentre(target: Locator): Promise<{ x: number; y: number }> {
    const box = (await target.boundingBox()) as { x: number; y: number; width: number; height: number };
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }

  /** Leaves the mouse button down. */
  async startDrag(from: Locator, to: Locator): Promise<void> {
    const start = await this.getCentre(from);
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    await this.page.mouse.move(start.x + 8, start.y);
    await this.page.locator(".deck.dragging").waitFor();
    const end = await this.getCentre(to);
    await this.page.mouse.move(end.x, end.y, { steps: 2 });
  }

  async drag(from: Locator, to: Locator): Promise<void> {
    await this.startDrag(from, to);
    await this.page.mouse.up();
    await this.page.locator(".deck:not(.dragging)").waitFor();
  }

  getField(label: string | RegExp): Locator {
    return this.dialog.getByLabel(label, { exact: true });
  }

  get badge(): Locator {
    return this.page.locator(".bar .badge");
  }

  get hash(): string {
    return new URL(this.page.url()).hash;
  }

  async click(...buttons: (string | RegExp)[]): Promise<void> {
    for (const name of buttons) {
      await this.getButton(name).click();
    }
  }

  async clickMenuItem(name: string): Promise<void> {
    await this.page.getByLabel("More").click();
    await this.click(name);
  }

  issuePlan(): Promise<void> {
    return this.click("Issue…", "Issue this plan");
  }

  /** Dispatches a focus event, which makes the page refresh the flight's status. */
  async focusWindow(): Promise<void> {
    await this.page.evaluate(() => dispatchEvent(new Event("focus")));
  }

  async download(file: string): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.click(`Download ${file}`),
    ]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Pauses the next request that matches `url` until the test continues or aborts it. */
  async interceptRequest(url: RegExp): Promise<{ intercepted: Promise<Route> }> {
    const { promise, resolve } = Promise.withResolvers<Route>();
    // A route that is added while the page is loading can miss requests.
    await this.page.waitForLoadState();
    await this.page.route(url, resolve, { times: 1 });
    return { intercepted: promise };
  }

  async expectAccessible(): Promise<void> {
    await this.page.evaluate(axe.source);
    const { violations } = await this.page.evaluate(() =>
      (window as unknown as { axe: typeof axe }).axe.run({ preload: false, resultTypes: ["violations"] }),
    );
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
  }
}
