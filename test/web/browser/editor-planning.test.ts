import { expect, it } from "vitest";
import { createUld } from "../../support/factories.ts";
import { createSmallFlight, createUpload, expectPolled, expectText } from "./page-driver.ts";
import { describeInBrowser, openPage } from "./session.ts";

describeInBrowser("planning in the editor", () => {
  const load = [createUld("P1", 1000), createUld("P2", 2000), createUld("P3", 1500)];

  it("shows a long solve's progress, and cancels it", async () => {
    const user = await openPage();
    const { intercepted } = await user.interceptRequest(/dryRun/);
    await user.uploadFiles(
      createUpload(
        "flight.json",
        createSmallFlight({ load: [createUld("P1", 1000), createUld("P2", 2000)] }),
      ),
    );
    await intercepted;
    await expectText(user.page.locator(".solving")).toContain("Planning 2 items");
    await user.page.getByRole("progressbar").waitFor();
    expect(await user.getButton("Issue…").isDisabled()).toBe(true);

    const aborted = user.page.waitForEvent("requestfailed", (request) => request.url().includes("dryRun"));
    await user.getButton(/^Cancel/).click();
    await aborted;
    await expectText(user.checkSummary).toBe("Not planned Nothing is aboard yet.");
    await user.click("Fuel…");
    await user.getField("Trip fuel (kg)").fill("1200");
    await user.click("Apply");
    await expectText(user.getRegion("Weights")).toContain("Trip fuel 1 200");
    await expectText(user.checkSummary).toBe("Not planned Nothing is aboard yet.");
    expect(await user.getButton("Issue…").isDisabled()).toBe(true);

    await user.getButton("Plan the rest").click();
    await expectPolled(async () => Object.keys(await user.readPositions())).toHaveLength(2);
  });

  it("keeps the user's placements and offloads, and plans the other items", async () => {
    const user = await openPage();
    await user.openFlight(createSmallFlight({ load }));
    await user.drag(user.getRow("P3"), user.getRegion("Load"));
    await user.drag(user.getRow("P1"), user.getRegion("Load"));
    await user.drag(user.getRow("P1"), user.getSlot("A"));
    await user.getButton("Plan the rest").click();
    await expectText(user.checkSummary).toContain("Proven best with these pins");
    // 1,000 kg at 400 cm ahead of the target is balanced by 2,000 kg at 200 cm behind it.
    expect(await user.readPositions()).toEqual({ P1: "A", P2: "D" });
  });

  it("moves nothing after a small change, and lists the moves after a large change", async () => {
    const user = await openPage();
    await user.openFlight(createSmallFlight({ moveCost: 10_000 }));
    await user.click("Unpin all (2)", "Plan the rest");
    await expectText(user.page.locator(".outcome")).toBe("Planned. Nothing moves.");
    await user.getRow("P1").click();
    await user.press("e");
    await user.getField(/^Gross weight/).fill("2600");
    await user.press("Enter");
    await user.click("Plan the rest");
    // FRONT takes 2,500 kg, and of C and E, C leaves the CG nearer its target.
    await expectText(user.page.locator(".outcome")).toBe("Planned. 1 item changed place: P1 moved B → C");
    await user.expectSlotsWithClass("changed").toEqual(["C"]);
  });

  it("shows the conflict between pins, and plans again when one is unpinned", async () => {
    const user = await openPage({ expectedErrorStatuses: [422, 422] });
    await user.openFlight(createSmallFlight());
    await user.drag(user.getSlot("D"), user.getSlot("A"));
    await user.getButton("Plan the rest").click();
    await expectText(user.page.getByRole("alert")).toMatch(/^Planning failed\.(?=.*P1)(?=.*P2)(?=.*FRONT)/);
    await user.getButton("Unpin P1").click();
    await expectPolled(() => user.readPositions()).toEqual({ P1: "E", P2: "A" });

    await user.getRow("P2").click();
    await user.press("e");
    await user.getField(/^Gross weight/).fill("3100");
    await user.press("Enter");
    await user.click("Plan the rest");
    await expectText(user.page.getByRole("alert")).toMatch(/^Planning failed\..*3,? ?000/);
  });

  it("aborts a pending solve when the draft is edited", async () => {
    const user = await openPage();
    await user.openFlight(createSmallFlight());
    await user.getButton("Unpin all (2)").click();
    const { intercepted } = await user.interceptRequest(/dryRun/);
    await user.getButton("Plan the rest").click();
    await intercepted;
    const aborted = user.page.waitForEvent("requestfailed", (request) => request.url().includes("dryRun"));
    await user.getRow("P1").click();
    await user.press("Delete");
    await aborted;
    await user.waitForPlan();
    expect(await user.readPositions()).toEqual({ P2: "D" });
  });
});
