import { expect, it } from "vitest";
import { createUld } from "../../support/factories.ts";
import { createSmallFlight, expectPolled, expectText } from "./page-driver.ts";
import { callApi, describeInBrowser, openPage } from "./session.ts";

describeInBrowser("navigation between screens", () => {
  it("preserves a draft across a reload, Back, Forward and opening another flight", async () => {
    const user = await openPage();
    await user.openFlight(createSmallFlight());
    await user.page.reload();
    await expectPolled(() => user.readPositions()).toEqual({ P1: "B", P2: "D" });
    await user.drag(user.getSlot("B"), user.getSlot("A"));
    await user.page.goBack();
    await user.openFlight(createSmallFlight({ flight: "XX2" }));
    await user.page.goBack();
    await user.page.reload();
    await user.getLink("XX123 AAA–BBB").click();
    await expectPolled(() => user.readPositions()).toEqual({ P1: "A", P2: "D" });
    await user.page.goBack();
    await user.page.goForward();
    await user.expectSlotsWithClass("pinned").toEqual(["A", "D"]);
  });

  it("uses separate URLs for a draft, a numbered edition and the current edition", async () => {
    const date = "2030-03-01";
    const flightHash = `#/flights/${date}/XX123-AAA`;
    const navigateTo = (hash: string) => user.page.evaluate((to) => location.assign(to), hash);
    await callApi("plans", "POST", createSmallFlight({ date }));
    const user = await openPage({ hash: flightHash });
    await expectText(user.badge).toBe("Edition 1, in force");
    await callApi(
      "plans",
      "POST",
      createSmallFlight({ date, load: [createUld("P1", 1200, { position: "C" })] }),
    );
    await user.focusWindow();
    await expectPolled(() => user.readPositions()).toEqual({ P1: "C" });
    await expectText(user.page.locator(".outcome")).toContain(
      "Edition 2 has just been issued. P1 moved B → C",
    );
    expect(user.hash).toBe(flightHash);

    await navigateTo(`${flightHash}/1`);
    await expectText(user.badge).toBe("Edition 1, superseded");
    await user.getLink("The day").click();
    await user.getLink("Plan XX123").click();
    expect(user.hash).toBe(`${flightHash}/1`);

    await user.drag(user.getSlot("B"), user.getSlot("A"));
    expect(user.hash).toMatch(/^#\/drafts\//);
    await user.page.goBack();
    await expectPolled(() => user.readPositions()).toEqual({ P1: "B", P2: "D" });
    await user.page.goForward();
    await expectPolled(() => user.readPositions()).toEqual({ P1: "A", P2: "D" });

    for (const [hash, message] of [
      ["#/day/2030-02-30", "Page not found."],
      [`${flightHash}/9`, "XX123-AAA has no edition 9."],
      [`#/flights/${date}/XX7-AAA`, "Flight XX7-AAA on 2030-03-01 was not found."],
      ["#/drafts/gone", "The draft was not found"],
    ]) {
      await navigateTo(hash);
      await expectText(user.page.getByRole("alert")).toContain(message);
    }
  });
});
