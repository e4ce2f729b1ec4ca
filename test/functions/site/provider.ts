// An OpenID provider on loopback. It signs access tokens with RSA, as API Gateway requires.
import { generateKeyPairSync } from "node:crypto";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { SignJWT } from "jose";
import Provider from "oidc-provider";
import { closeServer, listenOnLoopback } from "../../../cli/local/loopback.ts";

export const CLIENT_ID = "trimline-page";
export const AUDIENCE = "https://trimline.invalid/";
export const SCOPE = "plans";

/** The claims of each account's access token, by login. */
const ACCOUNTS = {
  reader: { name: "Ramp Desk", groups: ["staff", "trimline-reader"], stations: ["*"] },
  controller: { name: "Load Control", groups: ["staff", "trimline-controller"], stations: ["*"] },
  keeper: { name: "Engineering", groups: ["staff", "trimline-keeper"], stations: ["*"] },
  "jfk-controller": { name: "JFK Load Control", groups: ["trimline-controller"], stations: ["JFK", "EWR"] },
  stranger: { name: "Canteen", groups: ["staff"] },
};

/** Replaces the provider's default form, which fetches a font from the internet. */
const LOGIN_FORM = `<!doctype html><html lang="en"><title>Sign in</title>
<form method="post"><label>Login <input name="login"></label> <button type="submit">Sign in</button></form></html>`;

export interface ProviderOptions {
  tokenSeconds?: number;
  /** Default true. */
  refreshTokens?: boolean;
}

export async function startProvider(pageUrl: string, options: ProviderOptions) {
  const server = createServer();
  const issuer = `http://127.0.0.1:${await listenOnLoopback(server, 0)}`;
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const ttlSeconds = 3600;
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: CLIENT_ID,
        token_endpoint_auth_method: "none",
        grant_types: ["authorization_code", "refresh_token"],
        redirect_uris: [pageUrl],
        post_logout_redirect_uris: [pageUrl],
      },
    ],
    jwks: { keys: [{ ...privateKey.export({ format: "jwk" }), kid: "test" }] },
    cookies: { keys: ["test"] },
    claims: { openid: ["sub"], profile: ["name"] },
    ttl: {
      AccessToken: () => options.tokenSeconds ?? ttlSeconds,
      ...{
        IdToken: ttlSeconds,
        RefreshToken: ttlSeconds,
        Interaction: ttlSeconds,
        Session: ttlSeconds,
        Grant: ttlSeconds,
      },
    },
    findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub, name: ACCOUNTS[sub]?.name }) }),
    extraTokenClaims: (_context, token) => ACCOUNTS[token.accountId],
    issueRefreshToken: () => options.refreshTokens ?? true,
    clientBasedCORS: (_context, origin) => origin === new URL(pageUrl).origin,
    renderError(context, error) {
      context.body = error;
    },
    features: {
      devInteractions: { enabled: false },
      rpInitiatedLogout: {
        logoutSource(context, form) {
          context.body = `<!doctype html>${form}<button form="op.logoutForm" name="logout" value="yes">Sign out</button>`;
        },
      },
      resourceIndicators: {
        defaultResource: () => AUDIENCE,
        useGrantedResource: () => true,
        getResourceServerInfo: () => ({
          scope: SCOPE,
          accessTokenFormat: "jwt",
          jwt: { sign: { alg: "RS256" } },
        }),
      },
    },
  });

  async function handleInteraction(request, response) {
    const { prompt, session } = await provider.interactionDetails(request, response);
    if (prompt.name === "login" && request.method === "GET") {
      response.writeHead(200, { "content-type": "text/html" }).end(LOGIN_FORM);
      return;
    }
    const accountId = new URLSearchParams(await text(request)).get("login") ?? session.accountId;
    const grant = new provider.Grant({ accountId, clientId: CLIENT_ID });
    grant.addOIDCScope("openid profile offline_access");
    grant.addResourceScope(AUDIENCE, SCOPE);
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  }
  const handleRequest = provider.callback();
  server.on("request", (request, response) =>
    (request.url?.startsWith("/interaction/") ? handleInteraction : handleRequest)(request, response),
  );

  return {
    issuer,
    /** Signs an access token without a browser. `overrides` replace its claims. */
    token(login: keyof typeof ACCOUNTS, overrides = {}): Promise<string> {
      const exp = Math.floor(Date.now() / 1000) + ttlSeconds;
      const claims = {
        iss: issuer,
        aud: AUDIENCE,
        sub: login,
        scope: SCOPE,
        exp,
        ...ACCOUNTS[login],
        ...overrides,
      };
      return new SignJWT(claims).setProtectedHeader({ alg: "RS256", kid: "test" }).sign(privateKey);
    },
    close: () => closeServer(server),
  };
}
