import { expect, it } from "vitest";
import { createAircraftFile, createUld } from "../../support/factories.ts";
import { THREE_LEGS } from "../drafts.ts";
import { createSmallFlight, createUpload, expectText } from "./page-driver.ts";
import { callApi, describeInBrowser, openPage } from "./session.ts";

const AIRLINER = createAircraftFile({
  id: "airliner",
  cabinZones: [
    { id: "OA", seats: 20, arm: 900 },
    { id: "OB", seats: 20, arm: 1100 },
  ],
  passengerWeights: { adult: 80, child: 35 },
  lastMinuteChange: { max: 500 },
});

const LOAD_LIST_CSV = [
  "flight,date,aircraft,from,to,take-off fuel (kg),trip fuel (kg),id,category,weight (kg)",
  "XX77,2030-04-01,airliner,AAA,BBB,2000,1000,PAG11111XX,C,1000",
  "XX77,2030-04-01,airliner,AAA,BBB,2000,1000,PAG22222XX,B,1000",
  "XX77,2030-04-01,airliner,AAA,BBB,2000,1000,PAG33333XX,M,200",
  "",
].join("\n");

describeInBrowser("the finalise, change and depart dialogs", () => {
  it("takes a passenger flight from a load list through a reweighed ULD, FINAL and an LMC to departure", async () => {
    await callApi("aircraft/airliner", "PUT", AIRLINER);
    const user = await openPage();
    const getAdultsField = (zone: string) =>
      user.dialog.getByRole("group", { name: zone, exact: true }).getByLabel("Adult");
    await user.uploadFiles(createUpload("list.csv", LOAD_LIST_CSV));
    await user.waitForPlan();

    await user.click("Passengers…");
    await getAdultsField("OA").fill("10");
    await getAdultsField("OB").fill("10");
    await user.expectAccessible();
    await user.click("Flight");
    await user.getField("Registration").fill("XX-ABC");
    await user.getField("Commander").fill("CAPTAIN");
    await user.getField("Departure").fill("2030-04-01T09:15:00+02:00");
    await user.click("Crew and pantry");
    await user.getField("Cockpit crew").first().fill("2");
    await user.getButton("Add an entry").first().click();
    await user.getField("Name").fill("Pantry");
    await user.getField("Weight (kg)").fill("100");
    await user.getField("Arm (cm)").fill("1000");
    await user.click("Apply");

    await user.getRow("PAG11111XX").click();
    await user.click("Edit… E", "Dangerous goods", "Add an entry");
    await user.getField("UN number").fill("UN1263");
    await user.getField("Class").fill("3");
    await user.click("Apply");
    await user.issuePlan();
    // 10,000 empty + 100 of pantry + 20 × 80 of passengers + 2,200 of load.
    await expectText(user.dialog).toMatch(
      /Edition 1 is in force. It is preliminary.*Notification to captain.*ZERO FUEL WEIGHT ACTUAL 13900/,
    );
    await user.press("Escape");
    const initialPositions = await user.readPositions();

    await user.getRow("PAG22222XX").click();
    await user.click("Edit… E");
    await user.getField("Gross weight (kg)").fill("1040");
    await user.click("Apply", "Plan the rest");
    await expectText(user.page.locator(".outcome")).toBe("Planned. Nothing moves.");
    await user.click("All loaded (3)");
    await user.issuePlan();
    await expectText(user.dialog).toContain("Edition 2 is in force");
    await user.press("Escape");
    await user.expectSlotsWithClass("locked").toHaveLength(3);

    await user.click("Finalise…");
    await user.getField("Prepared by").fill("CONTROLLER");
    await user.click("It is loaded so: issue FINAL");
    await expectText(user.dialog).toMatch(
      /Edition 3 is in force. It is FINAL.*ZERO FUEL WEIGHT ACTUAL 13940/,
    );
    await user.press("Escape");
    expect(await user.readPositions()).toEqual(initialPositions);

    await user.getRow("PAG33333XX").click();
    await user.click("Unmark L", "Offload Del", "Passengers…");
    await getAdultsField("OA").fill("8");
    await user.click("Apply");
    expect(await user.getButton("Depart…").isDisabled()).toBe(true);
    await user.click("Issue LMC…");
    await expectText(user.dialog).toMatch(/passengers OA adult 10 → 8.*PAG33333XX offloaded from/);
    await user.click("Make this change");
    // The printed weight is unchanged. The corrected weight is 13,940 − 200 − 2 × 80.
    await expectText(user.dialog).toMatch(/Edition 4 is in force.*ZERO FUEL WEIGHT ACTUAL 13940.*13580/);
    await user.press("Escape");

    await user.click("Depart…", "It has departed");
    await expectText(user.badge).toBe("Edition 4, in force, departed");
    await user.getRow("PAG11111XX").click();
    await user.press("Delete");
    await expectText(user.page.getByRole("alert")).toContain("It would alter AAA–BBB, which has departed.");
    await user.getLink("The day").click();
    await expectText(user.page.locator("tbody tr")).toMatch(/^07:15Z XX77 AAA–BBB XX-ABC Departed Edition 4/);
  });

  it("edits later legs after the first leg departs, and leaves the departed leg unchanged", async () => {
    const date = "2030-04-03";
    const load = [
      createUld("P1", 1000, { position: "B" }),
      createUld("P2", 2000, { position: "D" }),
      createUld("P3", 500, { position: "C" }),
    ];
    await callApi("plans", "POST", createSmallFlight({ date, legs: THREE_LEGS.slice(0, 2), load }));
    await callApi(`flights/${date}/XX123-AAA/finalise`, "POST", { leg: 1 });
    const user = await openPage({ hash: `#/flights/${date}/XX123-AAA` });
    await user.expectSlotsWithClass("locked").toEqual(["B", "C", "D"]);
    await user.click("Depart…", "It has departed");
    await expectText(user.getRegion("Legs").locator('[aria-pressed="true"]')).toBe("BBB–CCC");

    await user.click(/^Unpin all/);
    await user.drag(user.getSlot("B"), user.getSlot("A"));
    await user.click("Plan the rest");
    await expectText(user.page.locator(".outcome")).toBe("Planned. Nothing moves.");
    await user.issuePlan();
    await expectText(user.dialog).toContain("Edition 3 is in force. It is preliminary.");
    await user.press("Escape");
    await user.click("Finalise…", "It is loaded so: issue FINAL");
    await expectText(user.dialog).toContain("Edition 4 is in force. It is FINAL.");
    await user.press("Escape");
    await user.getRow("P3").click();
    await user.click("Unmark L", "Offload Del", "Issue LMC…", "Make this change");
    await expectText(user.dialog).toContain("Edition 5 is in force");

    const { legs } = await (await callApi(`flights/${date}/XX123-AAA`)).json();
    expect(
      legs.map(({ placements }) => placements.map(({ id, position }) => `${id} ${position}`).sort()),
    ).toEqual([
      ["P1 B", "P2 D", "P3 C"],
      ["P1 A", "P2 D"],
    ]);
  });
});
