import { handle } from "hono/aws-lambda";
import { afterAll, beforeAll, expect, it } from "vitest";
import { createApi } from "../../../functions/api/app.ts";
import { ACCESS_SETTINGS, startDeployment } from "../../functions/site/deployment.ts";
import { useServiceHarness } from "../../functions/support/service-harness.ts";
import { createSmallFlight, expectPolled, expectText, type PageDriver } from "./page-driver.ts";
import { assets, describeInBrowser, openPage } from "./session.ts";

describeInBrowser("sign-in on a deployed stack", () => {
  const options = { refreshTokens: true };
  let stack: Awaited<ReturnType<typeof startDeployment>>;
  const harness = useServiceHarness({ isDirect: true });
  beforeAll(async () => {
    const handleRequest = (event) =>
      handle(createApi({ ...harness.serviceOptions, render: undefined, access: ACCESS_SETTINGS }))(event);
    stack = await startDeployment(
      Object.assign(options, { pageDirectory: assets.pageDirectory, api: handleRequest }),
    );
  });
  afterAll(() => stack?.close());

  async function signIn(
    login: string,
    pageOptions: Parameters<typeof openPage>[0] = {},
  ): Promise<PageDriver> {
    const user = await openPage({ ...pageOptions, origins: [stack.url, stack.issuer] });
    await user.page.getByLabel("Login").fill(login);
    await user.click("Sign in");
    return user;
  }

  /** Advances the page's clock by two hours. The token is valid for one hour. */
  const expireToken = (user: PageDriver) => user.page.clock.setSystemTime(Date.now() + 7_200_000);

  it("signs in with a code and PKCE, renews the token silently, and issues under the signed-in name", async () => {
    const user = await signIn("controller");
    await user.openFlight(createSmallFlight({ date: "2030-05-01" }));
    await expireToken(user);
    const renewal = user.page.waitForRequest((request) =>
      /grant_type=refresh_token/.test(request.postData() ?? ""),
    );
    await user.issuePlan();
    await renewal;
    await expectText(user.dialog).toMatch(/Edition 1 is in force.*LOAD CONTROL/);
    expect((await user.download("loadsheet.pdf")).bytes.subarray(0, 5).toString()).toBe("%PDF-");

    await user.press("Escape");
    await user.clickMenuItem("Sign out");
    await user.page.waitForURL(`${stack.issuer}/**`);
    await user.click("Sign out");
    await user.page.getByLabel("Login").waitFor();
  });

  it("preserves unsaved form input when the server rejects the token", async () => {
    options.refreshTokens = false;
    const user = await signIn("controller", { expectedErrorStatuses: [401] });
    await user.openFlight(createSmallFlight({ date: "2030-05-02" }));
    await user.click("Fuel…");
    await user.getField("Trip fuel (kg)").fill("1234");
    const expiredHeaders = { authorization: `Bearer ${await stack.token("controller", { exp: 1 })}` };
    await user.page.route(/v1\//, (route) => route.continue({ headers: expiredHeaders }), { times: 1 });
    await user.focusWindow();

    await user.click("Sign in again");
    await expectPolled(() => user.dialog.count()).toBe(1);
    await user.click("Apply");
    await user.issuePlan();
    await expectText(user.dialog).toMatch(/Edition 1 is in force.*TRIP FUEL 1234/);
  });

  it("returns a reader to the requested URL after sign-in, with controller actions disabled", async () => {
    const headers = {
      authorization: `Bearer ${await stack.token("controller")}`,
      "content-type": "application/json",
    };
    await fetch(`${stack.url}/v1/plans`, {
      method: "POST",
      headers,
      body: JSON.stringify(createSmallFlight({ date: "2030-05-03" })),
    });
    const user = await signIn("reader", { hash: "#/flights/2030-05-03/XX123-AAA" });
    await expectText(user.badge).toBe("Edition 1, in force");
    for (const name of ["Plan the rest", "Issue…", "Finalise…"]) {
      expect(await user.getButton(name).getAttribute("title")).toBe("Only a load controller may do this.");
      expect(await user.getButton(name).isDisabled()).toBe(true);
    }
  });
});
