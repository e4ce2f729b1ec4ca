import { expect, it } from "vitest";
import { createBulk, createPosition, createUld } from "../../support/factories.ts";
import { THREE_LEGS } from "../drafts.ts";
import { createSmallFlight, expectPolled, expectText } from "./page-driver.ts";
import { describeInBrowser, openPage } from "./session.ts";

describeInBrowser("the editor's deck plan", () => {
  it("previews the CG and violations during a drag, and undoes and redoes the move", async () => {
    const user = await openPage();
    await user.openFlight(createSmallFlight());
    await user.startDrag(user.getSlot("D"), user.getSlot("A"));
    await user.expectSlotsWithClass("fits").toEqual(["A", "B", "C", "E"]);
    // A would violate FRONT, and B is pinned.
    await user.expectSlotsWithClass("unsafe").toEqual(["A", "B"]);
    // (10,000 × 1000 + 1,000 × 800 + 2,000 × 600) ÷ 13,000 = 923.1 cm, of a MAC from 900 to 1300.
    await expectText(user.cg).toBe("5.8");
    await expectText(user.checkSummary).toMatch(/If put here: 1 limit violated.*FRONT/);

    await user.page.mouse.up();
    await expectText(user.checkSummary).toMatch(/^1 limit violated.*FRONT.*3000 kg/);
    await user.expectSlotsWithClass("violated").toEqual(["A", "B"]);
    expect(await user.getButton("Issue…").isDisabled()).toBe(true);
    await user.expectAccessible();

    await user.getButton("Undo").click();
    await expectText(user.cg).toBe("28.8");
    expect(await user.getButton("Issue…").isEnabled()).toBe(true);
    await user.getButton("Redo").click();
    await expectPolled(() => user.readPositions()).toEqual({ P1: "B", P2: "A" });
  });

  it("swaps, offloads and loads by dragging, and cancels a drag on Escape", async () => {
    const user = await openPage();
    await user.openFlight(createSmallFlight());
    await user.drag(user.getSlot("B"), user.getSlot("D"));
    await expectText(user.page.getByRole("alert")).toContain("It would displace P2, which is pinned.");
    await user.click("Unpin all (2)");
    await user.drag(user.getSlot("B"), user.getSlot("D"));
    expect(await user.readPositions()).toEqual({ P1: "D", P2: "B" });
    await user.drag(user.getSlot("B"), user.getRegion("Load"));
    await expectText(user.getRegion("Load")).toContain("Stays behind 1 2 000 kg");
    await user.drag(user.getRow("P2"), user.getSlot("C"));
    expect(await user.readPositions()).toEqual({ P1: "D", P2: "C" });

    await user.startDrag(user.getSlot("C"), user.getSlot("E"));
    await user.press("Escape");
    await user.page.mouse.up();
    await user.page.locator(".deck:not(.dragging)").waitFor();
    expect(await user.readPositions()).toEqual({ P1: "D", P2: "C" });
  });

  it("applies an item's CG offset when it is dragged", async () => {
    const user = await openPage();
    await user.openFlight(
      createSmallFlight({ load: [createUld("ENGINE", 2500, { cgOffset: 20, position: "D" })] }),
    );
    await user.drag(user.getSlot("D"), user.getSlot("C").last());
    // (10,000 × 1000 + 2,500 × 1020) ÷ 12,500 = 1004 cm.
    await expectText(user.cg).toBe("26.0");
    await user.expectSlotsWithClass("pinned").toEqual(["C"]);
  });

  it("swaps, offloads, loads and undoes by keyboard", async () => {
    const user = await openPage();
    await user.openFlight(createSmallFlight());
    await user.click("Unpin all (2)");
    await user.getSlot("A").focus();
    await user.press("ArrowRight", "Enter");
    await user.expectSlotsWithClass("origin").toEqual(["B"]);
    await user.press("ArrowRight", "ArrowRight");
    await expectText(user.getRegion("Selected item")).toContain("P1 moved B → D P1 pinned P2 moved D → B");
    await user.press("Enter");
    await expectPolled(() => user.readPositions()).toEqual({ P1: "D", P2: "B" });

    await user.press("Delete");
    await expectPolled(() => user.readPositions()).toEqual({ P2: "B" });
    await user.press("Enter");
    await user.page.locator(".deck.dragging").waitFor();
    await user.press("End", "Enter");
    await expectPolled(() => user.readPositions()).toEqual({ P1: "E", P2: "B" });
    await user.press("l");
    await user.expectSlotsWithClass("locked").toEqual(["E"]);
    await user.press("Control+z", "Control+z", "Control+z", "Control+Shift+z");
    await expectPolled(() => user.readPositions()).toEqual({ P2: "B" });
  });

  it("drags by touch on a tablet, and moves some pieces by taps", async () => {
    const user = await openPage({ viewport: { width: 768, height: 1024 }, hasTouch: true });
    const load = [
      createUld("P1", 1000, { position: "B" }),
      createUld("P2", 900, { position: "D" }),
      createBulk("BAGS", 600, { pieces: 40, position: "1" }),
    ];
    await user.openFlight(createSmallFlight({ load }));
    const cdpSession = await user.page.context().newCDPSession(user.page);
    const [from, to] = [await user.getCentre(user.getSlot("B")), await user.getCentre(user.getSlot("E"))];
    await cdpSession.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
    for (const point of [{ ...from, x: from.x + 40 }, to]) {
      await cdpSession.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [point] });
      await user.page.locator(".deck.dragging").waitFor();
    }
    await cdpSession.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expectPolled(() => user.readPositions()).toEqual({ P1: "E", P2: "D" });

    // Touch has no hover, so the first tap only previews the swap.
    await user.getButton("Unpin all (3)").tap();
    await user.getButton("Move").tap();
    await user.getSlot("D").tap();
    await expectText(user.page.locator(".drop-preview")).toContain("P2 moved D → E Tap it again");
    await user.getSlot("D").tap();
    await expectPolled(() => user.readPositions()).toEqual({ P1: "D", P2: "E" });

    await user.getSlot("1").tap();
    await user.page.getByLabel("of 40 pieces in 1").fill("15");
    await user.getButton("Move 15").tap();
    await user.getSlot("2").tap();
    await expectText(user.getRow("BAGS")).toBe("1 BAGS ×25 BBB 375 | 2 BAGS ×15 BBB 225");
    const clipped = await user.page
      .locator(".status-line, .check-summary span, .item-bar, .item, .item-flags")
      .evaluateAll((elements) =>
        elements.filter(
          (element) =>
            element.scrollWidth > element.clientWidth || element.scrollHeight > element.clientHeight + 1,
        ),
      );
    expect(clipped).toEqual([]);
  });

  it("previews the later-leg items that a drop would offload, and warns while they are unplaced", async () => {
    const user = await openPage();
    const load = [
      createUld("SECOND", 1200, { from: "BBB", to: "CCC", position: "C" }),
      createUld("THIRD", 1300, { from: "CCC", position: "C" }),
      createUld("NEW", 800, { offloaded: true }),
    ];
    await user.openFlight(createSmallFlight({ legs: THREE_LEGS, load }));
    await user.click("Unpin all (3)");
    await user.startDrag(user.getRow("NEW"), user.getSlot("C"));
    await user.expectSlotsWithClass("unsafe").toEqual(["C"]);
    await expectText(user.page.locator(".drop-preview")).toContain(
      "SECOND offloaded from C, 1 200 kg THIRD offloaded from C, 1 300 kg",
    );
    await user.page.mouse.up();
    await expectText(user.page.locator(".check-summary.warn")).toMatch(
      /^Within limits, with 2 items on the ground/,
    );
    expect(await user.getButton("Issue…").getAttribute("title")).toContain("SECOND has no position");
  });

  it("rejects a move that displaces a pin on another leg, and previews an offload caused by a new destination", async () => {
    const user = await openPage();
    const load = [
      createUld("FIRST", 1000, { to: "BBB", position: "B" }),
      createUld("THROUGH", 1000, { position: "D" }),
      createUld("LAST", 500, { from: "CCC", position: "B" }),
    ];
    await user.openFlight(createSmallFlight({ legs: THREE_LEGS, load }));
    await user.click("BBB–CCC");
    await user.startDrag(user.getSlot("D"), user.getSlot("B"));
    await expectText(user.page.locator(".drop-preview")).toContain(
      "It would displace FIRST, which is pinned.",
    );
    await user.page.mouse.up();
    await user.click("AAA–BBB");
    await expectPolled(() => user.readPositions()).toEqual({ FIRST: "B", THROUGH: "D" });

    await user.getRow("FIRST").click();
    await user.press("e");
    await user.getField("To").selectOption("DDD");
    await expectText(user.getRegion("What this changes")).toContain(
      "FIRST offloaded from B, 1 000 kg FIRST to BBB → DDD",
    );
  });

  it("applies a repeated Pin click or Delete key to the same item, and keeps the focus", async () => {
    const user = await openPage();
    // BC is drawn only while it is loaded, as it overlaps B and C.
    const positions = [
      createPosition("A", 600),
      createPosition("B", 1000),
      createPosition("C", 1200),
      createPosition("BC", 1100),
    ];
    const load = [createUld("P1", 500, { position: "A" }), createUld("P2", 2000, { position: "BC" })];
    await user.openFlight(createSmallFlight({ aircraft: { positions }, load }));
    await user.click("Unpin all (2)");
    await user.getSlot("BC").click();
    const { x, y } = await user.getCentre(user.getButton("Pin P"));
    await user.page.mouse.click(x, y);
    await user.expectSlotsWithClass("pinned").toEqual(["BC"]);
    await user.page.mouse.click(x, y);
    await user.expectSlotsWithClass("pinned").toEqual([]);

    await user.getSlot("BC").click();
    await user.press("Delete", "Delete");
    await expectText(user.page.locator(".item:focus")).toContain("P2");
    expect(await user.readPositions()).toEqual({ P1: "A" });

    await user.getRow("P1").click();
    await user.press("Delete");
    await expectText(user.page.locator(".item:focus")).toMatch(/^P1.*Offloaded/);
  });

  it("applies the entered piece count to a drag, Enter and Offload", async () => {
    const user = await openPage();
    await user.openFlight(
      createSmallFlight({ load: [createBulk("BAGS", 640, { pieces: 128, position: { 1: 68, 2: 60 } })] }),
    );
    const countInput = user.page.getByLabel(/pieces in 1$/);
    const enterTenPieces = async (): Promise<void> => {
      await user.getSlot("1").click();
      await countInput.fill("10");
    };
    await enterTenPieces();
    await user.drag(user.getSlot("1"), user.getSlot("2"));
    await expectText(user.getRow("BAGS")).toMatch(/×58.*×70/);

    await enterTenPieces();
    await user.press("Enter");
    await user.expectSlotsWithClass("origin").toEqual(["1"]);
    await user.press("ArrowRight", "Enter");
    await expectText(user.getRow("BAGS")).toMatch(/×48.*×80/);

    await enterTenPieces();
    await user.click("Offload 10 Del");
    await user.press("Delete");
    await expectText(user.page.locator(".item")).toMatch(/^BAGS-2 ×10 BBB 50 .*×38.*×80/);
  });
});
