import { expect, it } from "vitest";
import { createSmallFlight, expectPolled, expectText } from "./page-driver.ts";
import { describeInBrowser, openPage } from "./session.ts";

describeInBrowser("the edit form", () => {
  it("edits a weight, adds and removes an item, changes the fuel, and rejects invalid values", async () => {
    const user = await openPage();
    const getField = (label: RegExp) => user.dialog.getByLabel(label);
    await user.openFlight(createSmallFlight());
    await user.getSlot("B").click();
    await user.getButton(/^Edit…/).click();
    await getField(/^Gross weight/).fill("85");
    await user.press("Enter");
    await expectText(user.dialog.locator(".field", { hasText: "Gross weight" })).toMatch(/85 kg.*100 kg/);
    expect(await user.page.locator("dialog:modal").count()).toBe(1);
    await user.expectAccessible();
    await getField(/^Gross weight/).fill("1850");
    await user.press("Enter");
    await expectText(user.getRegion("Weights")).toContain("Zero fuel 13 850");

    await user.getButton("Add item…").click();
    await getField(/^Id/).fill("pag 12345 xx");
    await getField(/^Gross weight/).fill("700");
    expect(await getField(/^Type/).inputValue()).toBe("");
    await user.click("Size and CG");
    await getField(/^Length/).fill("1,5");
    await user.click(/^Item/, "Add");
    await expectText(user.getRegion("What this changes")).toContain("length Expected a number");
    await user.click(/^Size and CG/);
    await getField(/^Length/).fill("");
    await user.click("Add");
    await expectText(user.page.locator(".item:focus")).toContain("PAG12345XX");
    await expectText(user.getRegion("Selected item")).toContain("PAG12345XX PAG · 700 kg");
    await user.drag(user.getRow("PAG12345XX"), user.getSlot("C"));
    await user.getSlot("D").click();
    await user.press("e");
    await user.getField("Remove from the flight").check();
    await expectText(user.getRegion("What this changes")).toContain("P2 removed; was on D");
    await user.click("Remove");
    await expectPolled(() => user.readPositions()).toEqual({ P1: "B", PAG12345XX: "C" });

    await user.getButton("Fuel…").click();
    await getField(/^Trip fuel/).fill("2600");
    await expectText(user.dialog.locator(".field", { hasText: "Trip fuel (kg)" })).toMatch(/2,? ?000/);
    await getField(/^Take-off fuel/).fill("4000");
    await user.getButton("Apply").click();
    await expectText(user.getRegion("Weights")).toMatch(/Take-off 16 550 .* Landing 13 950/);
  });
});
