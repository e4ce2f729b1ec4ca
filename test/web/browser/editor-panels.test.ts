import { expect, it } from "vitest";
import { createLeg, createUld, type LimitFile } from "../../support/factories.ts";
import { THREE_LEGS } from "../drafts.ts";
import { createSmallFlight, expectPolled, expectText } from "./page-driver.ts";
import { describeInBrowser, openPage } from "./session.ts";

describeInBrowser("the editor's panels", () => {
  it("shows the deck, envelope, weights, tightest limit, left-behind items and warnings", async () => {
    const user = await openPage();
    const load = [
      createUld("P1", 2400, { position: "B" }),
      createUld("P2", 2000, { position: "D" }),
      createUld("HEAVY", 4000),
    ];
    await user.openFlight(createSmallFlight({ load: [...load, { id: "ODD", type: "PAX", weight: 300 }] }));

    expect(await user.page.locator('g.uld[data-position="B"]').textContent()).toMatch(/P1.*2400/);
    expect(await user.getRegion("Envelope").locator("g.state").count()).toBe(4);
    await expectText(user.getRegion("Weights")).toContain("Zero fuel 14 400 25 000 L");
    await expectText(user.getRegion("Weights")).toContain("Underload 10 600");
    await expectText(user.getRow("HEAVY")).toMatch(/3,? ?000 kg/);

    const tightest = user.page.locator(".limit").first();
    await expectText(tightest).toBe("FRONT cumulative 2 400 / 2 500 100 kg");
    await tightest.hover();
    await user.expectSlotsWithClass("highlighted").toEqual(["A", "B"]);
    await tightest.click();
    await user.page.mouse.move(0, 0);
    await user
      .getRegion("Limits")
      .locator("ul")
      .evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await user.page.locator(".deck:not(.highlighting)").waitFor();

    await user.getButton(/^Show \d+ warning/).click();
    await expectText(user.dialog).toContain("PAX");
  });

  it("shows the fuel saving from trim, and the remaining capacity", async () => {
    const user = await openPage();
    const legs = [createLeg("AAA", "BBB", { distance: 2000 })];
    await user.openFlight(createSmallFlight({ aircraft: { fuelSaving: { perCentimetre: 0.65 } }, legs }));
    // 200 ÷ 13 cm aft of the envelope's middle × 0.65 kg × 2 thousand km. Each kilogram gives 3.16 of CO₂.
    await expectText(user.getRegion("Weights")).toContain("Trim saves fuel 20 kg Trim saves CO₂ 63 kg");
    await user.clickMenuItem("Left to sell…");
    // Holds 1 and 2 take 1,000 kg each.
    await expectText(user.dialog).toContain("AAA–BBB BULK 2 000");
  });

  it("switches between legs, marks what is rehandled on both sides of the stop, and opens that leg's loadsheet", async () => {
    const user = await openPage();
    const load = [
      createUld("P1", 1000, { position: ["B", "C", "C"] }),
      createUld("P2", 500, { to: "BBB", position: "D" }),
    ];
    await user.openFlight(createSmallFlight({ legs: THREE_LEGS, load }));
    await expectText(user.getRegion("Legs")).toContain("AAA–BBB 1 rehandled BBB–CCC 0 rehandled");
    expect(await user.page.locator("g.uld.rehandled").getAttribute("data-item")).toBe("P1");

    await user.getButton("BBB–CCC").click();
    await expectPolled(() => user.readPositions()).toEqual({ P1: "C" });
    await user.expectSlotsWithClass("rehandled").toEqual(["C"]);

    await user.drag(user.getSlot("C"), user.getSlot("B"));
    await expectText(user.getRegion("Legs")).toContain("AAA–BBB 0 rehandled BBB–CCC 0 rehandled");
    await user.page.getByLabel("Move only from BBB on").check();
    await user.drag(user.getSlot("B"), user.getSlot("D"));
    await expectText(user.getRegion("Selected item")).toContain("on B, from BBB D");

    await user.issuePlan();
    await expectText(user.dialog.locator("pre")).toContain("BBB CCC XX123");
  });

  it("renders markup in names and remarks as text", async () => {
    const markup = '<img src=x onerror="window.ran=1"></text><script>window.ran=1</script>';
    const limits: LimitFile[] = [{ id: markup, kind: "cumulative", positions: ["A"], max: 500 }];
    const holds = [{ id: "1", deck: markup, compartment: markup, arm: 500, maxWeight: 900 }];
    const load = [createUld("P1", 1000, { position: "B", description: markup })];
    const user = await openPage();
    await user.openFlight(
      createSmallFlight({ aircraft: { name: markup, limits, holds }, remarks: markup, load }),
    );
    await user.drag(user.getSlot("B"), user.getSlot("A"));

    for (const selector of ["h1", ".check-summary", ".remarks", ".item-title", ".limit.bad"]) {
      await expectText(user.page.locator(selector)).toContain(markup);
    }
    expect(await user.page.locator("main img, body script").count()).toBe(0);
    expect(await user.page.evaluate(() => "ran" in window)).toBe(false);
  });
});
