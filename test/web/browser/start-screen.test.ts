import { expect, it } from "vitest";
import { createAircraftFile } from "../../support/factories.ts";
import { createSmallFlight, createUpload, expectText } from "./page-driver.ts";
import { describeInBrowser, openPage } from "./session.ts";

const LOAD_LIST_CSV = [
  "flight;date;aircraft;from;to;take-off fuel (lb);trip fuel (lb);id;type;weight (lb)",
  "XX321;2027-03-01;narrowbody-freighter;CVG;DEN;21500;14200;AAY11111XX;AAY;4000",
  "XX321;2027-03-01;narrowbody-freighter;CVG;DEN;21500;14200;AAY22222XX;AAY;3000",
  "",
].join("\r\n");

describeInBrowser("the start screen", () => {
  it("plans an example with one click, and fits it in a 1280 × 720 viewport", async () => {
    const user = await openPage();
    const example = user.getButton(/^All fits/);
    await example.waitFor();
    await user.expectAccessible();
    await example.click();
    await user.waitForPlan();
    await expectText(user.checkSummary).toContain("Within limits");
    await expectText(user.page.locator(".key-metrics")).toContain("stay behind 0");
    const { scrollWidth, scrollHeight } = await user.page.evaluate(() => {
      const { scrollWidth, scrollHeight } = document.documentElement;
      return { scrollWidth, scrollHeight };
    });
    expect([scrollWidth, scrollHeight]).toEqual([1280, 720]);
    await user.expectAccessible();
  });

  it("plans a spreadsheet that is dropped on the page", async () => {
    const user = await openPage();
    const dataTransfer = await user.page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "load.csv"));
      return transfer;
    }, LOAD_LIST_CSV);
    await user.page.locator(".drop-zone").dispatchEvent("drop", { dataTransfer });
    await user.waitForPlan();
    expect(Object.keys(await user.readPositions()).sort()).toEqual(["AAY11111XX", "AAY22222XX"]);
    await expectText(user.getRegion("Weights")).toContain("Traffic load 7 000");

    await user.click("Read: 2 items, 7\u202f000 lb…");
    await expectText(user.dialog).toContain("J weight (lb) gross weight (lb)");
    await user.press("Escape");
    await user.getRow("AAY11111XX").click();
    await user.press("e");
    await user.getField("Height (in)").fill("70");
    await expectText(user.getRegion("What this changes")).toBe("AAY11111XX height none → 70 in");
  });

  it("shows a validation error's location and hint, and opens a flight once its aircraft file is added", async () => {
    const user = await openPage({ expectedErrorStatuses: [400, 400] });
    await user.uploadFiles(createUpload("load.csv", LOAD_LIST_CSV.replace(";3000", ";30")));
    await expectText(user.page.getByRole("alert")).toMatch(
      /load\.csv was not opened.*(row|line) 3.*\b30 lb/i,
    );

    const flight = { ...createSmallFlight(), aircraft: "small" };
    await user.uploadFiles(createUpload("flight.json", flight));
    await expectText(user.page.getByRole("alert")).toMatch(/flight\.json was not opened.*"small"/);
    await user.page
      .getByLabel("Add that file…")
      .setInputFiles(createUpload("small.json", createAircraftFile()));
    await user.waitForPlan();
    await expectText(user.cg).toBe("28.8");
  });

  it("aborts a pending upload when another file is selected", async () => {
    const user = await openPage();
    const { intercepted } = await user.interceptRequest(/readings/);
    await user.uploadFiles(createUpload("slow.json", createSmallFlight({ flight: "XX1" })));
    await intercepted;
    const aborted = user.page.waitForEvent("requestfailed", (request) => request.url().includes("readings"));
    await user.openFlight(createSmallFlight({ flight: "XX2" }));
    await aborted;
    await expectText(user.page.locator("h1")).toContain("XX2 AAA–BBB");
  });
});
