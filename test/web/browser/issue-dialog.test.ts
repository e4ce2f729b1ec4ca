import { extractText } from "unpdf";
import { expect, it } from "vitest";
import { createAircraftFile, createUld } from "../../support/factories.ts";
import { createSmallFlight, createUpload, expectPolled, expectText } from "./page-driver.ts";
import { callApi, describeInBrowser, openPage } from "./session.ts";

/** 3,000 kg on A and B, whose combined limit is 2,500 kg. */
const OVERWEIGHT_LOAD = [createUld("P1", 1000, { position: "A" }), createUld("P2", 2000, { position: "B" })];

async function fetchCurrentEdition(date: string): Promise<{ edition: string | null; positions: string[] }> {
  const response = await callApi(`flights/${date}/XX123-AAA`);
  const { legs } = await response.json();
  const positions = legs[0].placements.map(({ id, position }: Record<string, string>) => `${id} ${position}`);
  return { edition: response.headers.get("trimline-edition"), positions };
}

describeInBrowser("the issue and documents dialogs", () => {
  it("stores the displayed plan only on confirmation, and serves its documents", async () => {
    const date = "2030-01-01";
    const user = await openPage();
    await user.openFlight(
      createSmallFlight({ date, load: [...createSmallFlight().load, createUld("HEAVY", 4000)] }),
    );
    await user.drag(user.getSlot("B"), user.getSlot("E"));
    await user.getButton("Unpin all (2)").click();
    await user.getButton("Issue…").click();
    await expectText(user.dialog).toContain("is preliminary. 2 items aboard. 1 left behind: HEAVY");
    expect((await (await callApi(`flights/${date}`)).json()).flights).toEqual([]);

    await user.getButton("Issue this plan").click();
    await expectText(user.dialog).toMatch(/Edition 1 is in force.*ZERO FUEL WEIGHT ACTUAL 13000/);
    expect(await fetchCurrentEdition(date)).toEqual({ edition: "1", positions: ["P2 D", "P1 E"] });
    await user.expectAccessible();
    const { name, bytes } = await user.download("lir.pdf");
    expect(name).toBe("XX123-AAA-2030-01-01-edition-1-lir.pdf");
    expect(bytes).toEqual(
      Buffer.from(await (await callApi(`flights/${date}/XX123-AAA/editions/1/lir.pdf`)).arrayBuffer()),
    );

    await user.press("Escape");
    await user.page.reload();
    await expectText(user.badge).toBe("Edition 1, in force");
    expect(await user.readPositions()).toEqual({ P1: "E", P2: "D" });
    await expectText(user.getRow("HEAVY")).toMatch(/As last planned: .*3,? ?000 kg/);
    expect(await user.getButton("Issue…").isDisabled()).toBe(true);
  });

  it("sends the reader's diagnostics with the edition, and shows them when it is opened again", async () => {
    const date = "2030-01-05";
    const csv = [
      "flight,date,aircraft,from,to,take-off fuel (kg),trip fuel (kg),id,weight (kg),colour,remarks",
      `XX123,${date},small,AAA,BBB,2000,1000,PAG11111XX,1000,red,may be offloaded`,
      "",
    ].join("\n");
    await callApi("aircraft/small", "PUT", createAircraftFile());
    const { diagnostics, warnings } = await (await callApi("readings", "POST", { flight: csv })).json();
    expect(diagnostics.map(({ severity }) => severity).sort()).toEqual(["info", "warning"]);

    const user = await openPage();
    await user.uploadFiles(createUpload("list.csv", csv));
    await user.waitForPlan();
    await user.issuePlan();
    await expectText(user.dialog).toContain("Edition 1 is in force");
    const plan = await (await callApi(`flights/${date}/XX123-AAA`)).json();
    expect(plan.diagnostics).toEqual(diagnostics);

    await user.page.reload();
    await user.click("Show 2 warnings");
    await expectText(user.dialog.getByRole("listitem")).toBe(warnings.join(" | "));
  });

  it("reports a concurrent edition without overwriting it", async () => {
    const date = "2030-01-02";
    await callApi("plans", "POST", createSmallFlight({ date }));
    const user = await openPage({ hash: `#/flights/${date}/XX123-AAA`, expectedErrorStatuses: [412] });
    await user.drag(user.getSlot("B"), user.getSlot("A"));
    const { intercepted } = await user.interceptRequest(/v1\/editions/);
    await user.issuePlan();
    await callApi(
      "plans",
      "POST",
      createSmallFlight({ date, load: [createUld("P1", 1200, { position: "C" })] }),
    );
    await (await intercepted).continue();
    await expectText(user.dialog).toMatch(
      /Someone else has issued edition 2 meanwhile.*weight 1 200 kg → 1 000 kg/,
    );
    await expectText(user.dialog).toContain(
      "They undo what was issued after edition 1: P1 weight 1 200 kg → 1 000 kg P2 added",
    );
    expect(await fetchCurrentEdition(date)).toEqual({ edition: "2", positions: ["P1 C"] });

    await user.getButton("Continue with my plan…").click();
    await user.getButton("Issue this plan").click();
    await expectText(user.dialog).toContain("Edition 3 is in force");
    expect((await fetchCurrentEdition(date)).positions).toEqual(["P1 A", "P2 D"]);
  });

  it("does not issue a plan that was checked against outdated aircraft data", async () => {
    const date = "2030-01-03";
    await callApi("aircraft/changing", "PUT", createAircraftFile({ id: "changing" }));
    const user = await openPage();
    await user.openFlight({ ...createSmallFlight({ date }), aircraft: "changing" });
    await callApi(
      "aircraft/changing",
      "PUT",
      createAircraftFile({ id: "changing", dryOperating: { weight: 10_400, arm: 1000 } }),
    );

    await user.issuePlan();
    await user.getButton("Show this load with the new data").click();
    await expectText(user.getRegion("Weights")).toContain("Zero fuel 13 400");
    expect((await callApi(`flights/${date}/XX123-AAA`)).status).toBe(404);
    await user.issuePlan();
    await expectText(user.dialog).toContain("ZERO FUEL WEIGHT ACTUAL 13400");
  });

  it("does not overwrite the withdrawal of a flight that did not exist when its file was opened", async () => {
    const date = "2030-02-02";
    const user = await openPage({ expectedErrorStatuses: [412] });
    await user.openFlight(createSmallFlight({ date }));
    const { intercepted } = await user.interceptRequest(/v1\/editions/);
    await user.issuePlan();
    await callApi("plans", "POST", createSmallFlight({ date }));
    await callApi("plans", "POST", createSmallFlight({ date, load: OVERWEIGHT_LOAD }));
    await (await intercepted).continue();
    await expectText(user.dialog).toMatch(/withdrawn meanwhile.*Nothing was overwritten/);
    expect((await callApi(`flights/${date}/XX123-AAA`)).status).toBe(409);
  });

  it("stays open during a pending request, and detects a successful issue when the response is lost", async () => {
    const date = "2030-02-03";
    const user = await openPage({ allowNetworkErrors: true });
    await user.openFlight(createSmallFlight({ date }));
    const delayed = await user.interceptRequest(/v1\/editions/);
    await user.issuePlan();
    const failingRoute = await delayed.intercepted;
    await user.press("Escape", "Escape");
    await failingRoute.abort();
    await expectText(user.dialog).toContain("The flight may or may not have been issued.");

    const lost = await user.interceptRequest(/v1\/editions/);
    await user.click("Issue this plan");
    const request = await lost.intercepted;
    await request.fetch();
    await request.abort();
    await expectText(user.dialog).toContain("Edition 1 is in force.");
    await expectPolled(async () => user.hash).toBe(`#/flights/${date}/XX123-AAA`);

    // Pin states appear in no document, so the current edition matches the draft whether or not they were stored.
    await user.click("Close", "All loaded (2)");
    await user.page.route(/v1\/editions/, (route) => route.abort());
    await user.issuePlan();
    await expectText(user.dialog).toContain("The flight may or may not have been issued.");
    await user.press("Escape");
    await expectText(user.badge).toBe("Edition 1, marks not issued");
  });

  it("updates an open documents dialog when the server is unreachable or the edition is withdrawn", async () => {
    const date = "2030-02-01";
    await callApi("plans", "POST", createSmallFlight({ date }));
    const user = await openPage({ allowNetworkErrors: true });
    await user.page.clock.install();
    await user.page.goto(`${user.page.url()}#/flights/${date}/XX123-AAA`);
    await user.click("Documents");
    await expectText(user.dialog).toMatch(/Edition 1 is in force.*ZERO FUEL/);

    await user.page.route(/v1\//, (route) => route.abort());
    await user.page.clock.fastForward(10_000);
    await expectText(user.dialog).toContain("The edition in force is unknown. The server did not respond.");
    await expectText(user.dialog).not.toMatch(/Edition 1 is in force|ZERO FUEL/);
    await expectText(user.badge).toBe("Edition 1, state unknown");

    await user.page.unrouteAll();
    await callApi("plans", "POST", createSmallFlight({ date, load: OVERWEIGHT_LOAD }));
    await user.page.clock.fastForward(10_000);
    await expectText(user.dialog).toContain("Edition 1 is not in force. Do not fly on these documents.");
    await expectText(user.dialog.locator("pre")).toMatch(/^NOT IN FORCE.*ZERO FUEL/);
    const { name, bytes } = await user.download("lir.pdf");
    expect(name).toBe("XX123-AAA-2030-02-01-edition-1-lir-NOT-IN-FORCE.pdf");
    const { text: pages } = await extractText(new Uint8Array(bytes));
    expect(new Set(pages.map((page) => page.includes("NOT IN FORCE")))).toEqual(new Set([true]));
  });
});
