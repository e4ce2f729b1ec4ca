import { expect, it } from "vitest";
import { createLeg, createUld } from "../../support/factories.ts";
import { createSmallFlight, expectPolled, expectText } from "./page-driver.ts";
import { callApi, describeInBrowser, openPage } from "./session.ts";

describeInBrowser("the day list", () => {
  it("lists flights with their states, shows each edition's changes, and reissues a withdrawn flight", async () => {
    const date = "2030-01-04";
    const moved = [createUld("P1", 1100, { position: "C" }), createUld("P2", 2000, { position: "D" })];
    const unsafe = [createUld("P1", 1000, { position: "A" }), createUld("P2", 2000, { position: "B" })];
    for (const fields of [{}, { load: moved }, { flight: "XX9" }, { flight: "XX9", load: unsafe }]) {
      await callApi("plans", "POST", createSmallFlight({ date, ...fields }));
    }
    const user = await openPage({ hash: "#/day/2030-01-03" });
    await user.getLink("The day after").click();
    await expectText(user.page.locator("tbody tr")).toMatch(
      /^– XX9 AAA–BBB .*Withdrawn.*\| – XX123 AAA–BBB small Preliminary Edition 2 3 100 kg/,
    );

    await user.getLink("Editions of XX123-AAA").click();
    await expectText(user.page.locator(".changes li")).toBe("P1 moved B → C | P1 weight 1 000 kg → 1 100 kg");
    await user.expectAccessible();
    await user.getLink("Open edition 1").click();
    await expectText(user.page.getByRole("alert")).toBe("This edition is superseded. Edition 2 is in force.");
    expect(await user.readPositions()).toEqual({ P1: "B", P2: "D" });

    await user.getLink("The day").click();
    await user.getLink("XX123").click();
    await expectPolled(() => user.readPositions()).toEqual({ P1: "C", P2: "D" });

    await user.getLink("The day").click();
    await user.getLink("Editions of XX9-AAA").click();
    await user.getLink("Open edition 1").click();
    await expectText(user.page.getByRole("alert")).toContain("Withdrawn: no plan is in force");
    await user.getButton("Documents").click();
    await expectText(user.dialog).toContain("Edition 1 is not in force. Do not fly on these documents.");

    await user.press("Escape");
    await user.issuePlan();
    await expectText(user.dialog).toContain("Edition 2 is in force");

    await user.press("Escape");
    await user.getLink("The day").click();
    await user.getLink("Editions of XX9-AAA").click();
    await expectText(user.page.locator(".edition")).toMatch(
      /^Edition 2 .*\| Withdrawn .*FRONT.*\| Edition 1/,
    );
  });

  it("sorts flights with rejected inputs first and then by departure, and reopens and cancels a flight on a phone", async () => {
    const date = "2030-04-02";
    const createLegs = (time: string) => [createLeg("AAA", "BBB", { departure: `${date}T${time}` })];
    const lockedFlight = { date, flight: "XX3", legs: createLegs("23:00:00Z") };
    await callApi("plans", "POST", createSmallFlight({ date, flight: "XX1", legs: createLegs("09:00:00Z") }));
    await callApi(
      "plans",
      "POST",
      createSmallFlight({ date, flight: "XX2", legs: createLegs("10:00:00+02:00") }),
    );
    await callApi("plans", "POST", createSmallFlight(lockedFlight));
    await callApi(`flights/${date}/XX3-AAA/finalise`, "POST", {});
    await callApi(
      "plans",
      "POST",
      createSmallFlight({ ...lockedFlight, load: [createUld("P1", 1040, { position: "B" })] }),
    );

    const user = await openPage({
      hash: `#/day/${date}`,
      viewport: { width: 390, height: 844 },
      hasTouch: true,
    });
    const measureOverflow = () => user.page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    await expectText(user.page.locator("tbody tr")).toMatch(
      /^23:00Z XX3 .*Final.*Rejected by the lock.*\| 08:00Z XX2 .*\| 09:00Z XX1/,
    );
    expect(await measureOverflow()).toBe(0);
    await user.getLink("XX3").click();
    await user.click("Documents");
    await expectText(user.dialog).toMatch(/The lock rejected.*ZERO FUEL/);
    expect(await user.dialog.locator("pre").evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);
    expect(await measureOverflow()).toBe(0);

    await user.click("Close", "Depart…");
    expect(await user.getButton("It has departed").isDisabled()).toBe(true);
    await user.press("Escape");
    await user.clickMenuItem("Reopen…");
    await user.click("Reopen the flight");
    await expectPolled(() => user.readPositions()).toEqual({ P1: "B" });

    await user.clickMenuItem("Cancel the flight…");
    await user.getField("Reason").fill("Bird strike");
    await user.click("Cancel the flight");
    await expectText(user.page.getByRole("alert")).toMatch(/^Cancelled: no plan is in force.*Bird strike/);
  });
});
