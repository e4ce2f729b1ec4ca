import { createHash } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { createPageRoutes } from "../../../functions/site/page.ts";
import { startDeployment } from "./deployment.ts";

const pageDirectory = mkdtempSync(join(tmpdir(), "trimline-test-"));
writeFileSync(join(pageDirectory, "index.html"), "<!doctype html>");
writeFileSync(join(pageDirectory, "page.js"), "export {};");
afterAll(() => rmSync(pageDirectory, { recursive: true }));

const signIn = { issuer: "https://idp.example.com/pool", clientId: "page", scopes: ["openid"] };

test("the CSP allows only same-origin scripts, and connections to the page's origin and the provider", async () => {
  const routes = createPageRoutes(pageDirectory, { signIn, providerOrigins: ["https://login.example.com/"] });
  const policy = (await routes.request("/")).headers.get("content-security-policy")?.split("; ");
  expect(policy).toEqual(
    expect.arrayContaining([
      "default-src 'none'",
      "script-src 'self'",
      "connect-src 'self' https://idp.example.com https://login.example.com",
      "frame-ancestors 'none'",
    ]),
  );
  expect(String(policy)).not.toContain("unsafe");
  expect(await (await routes.request("/settings.json")).json()).toEqual({ signIn });
});

test("without a provider, the settings are empty and the CSP allows only same-origin connections", async () => {
  const response = await createPageRoutes(pageDirectory).request("/settings.json");
  expect(await response.json()).toEqual({});
  expect(response.headers.get("content-security-policy")).toContain("connect-src 'self';");
});

test("returns 304 for a matching ETag, and 404 for other paths", async () => {
  const routes = createPageRoutes(pageDirectory);
  const { headers } = await routes.request("/page.js");
  expect(headers.get("content-type")).toContain("javascript");
  expect(
    (await routes.request("/page.js", { headers: { "if-none-match": headers.get("etag") } })).status,
  ).toBe(304);
  expect((await routes.request("/v1/aircraft")).status).toBe(404);
});

test("the page's settings support a PKCE code flow whose token authorises API calls and can be refreshed", async () => {
  const handleEvent = async (event) => ({
    statusCode: 200,
    body: JSON.stringify(event.requestContext.authorizer),
  });
  const { url, close } = await startDeployment({ pageDirectory, api: handleEvent });
  onTestFinished(close);
  const fetchJson = async (target, init?) => (await fetch(target, init)).json();
  const { issuer, clientId, scopes } = (await fetchJson(`${url}/settings.json`)).signIn;
  const provider = await fetchJson(`${issuer}/.well-known/openid-configuration`);
  const client = { client_id: clientId, redirect_uri: `${url}/` };
  const code_verifier = "v".repeat(43);
  const query = new URLSearchParams({
    ...client,
    response_type: "code",
    scope: scopes.join(" "),
    code_challenge: createHash("sha256").update(code_verifier).digest("base64url"),
    code_challenge_method: "S256",
  });

  const cookies: string[] = [];
  async function followRedirect(address, init = {}) {
    const response = await fetch(address, {
      ...init,
      redirect: "manual",
      headers: { cookie: cookies.join("; ") },
    });
    cookies.push(...response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]));
    return new URL(response.headers.get("location"), address);
  }
  const loginUrl = await followRedirect(`${provider.authorization_endpoint}?${query}`);
  const callbackUrl = await followRedirect(
    await followRedirect(loginUrl, { method: "POST", body: "login=controller" }),
  );
  const requestTokens = (grant) =>
    fetchJson(provider.token_endpoint, {
      method: "POST",
      body: new URLSearchParams({ ...client, ...grant }),
    });
  const initialTokens = await requestTokens({
    grant_type: "authorization_code",
    code: callbackUrl.searchParams.get("code"),
    code_verifier,
  });
  const renewedTokens = await requestTokens({
    grant_type: "refresh_token",
    refresh_token: initialTokens.refresh_token,
  });

  for (const { access_token } of [initialTokens, renewedTokens]) {
    const { jwt } = await fetchJson(`${url}/v1/caller`, {
      headers: { authorization: `Bearer ${access_token}` },
    });
    expect(jwt.claims).toMatchObject({ name: "Load Control", groups: "[staff trimline-controller]" });
  }
});
