// Emulates a deployed stack on loopback: the site's routes are public, and all others are behind a mock of API
// Gateway's JWT authoriser.
import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { createRemoteJWKSet, jwtVerify } from "jose";
import { toFetchResponse, toGatewayEvent } from "../../../cli/local/gateway.ts";
import { closeServer, listenOnLoopback } from "../../../cli/local/loopback.ts";
import { createPageRoutes } from "../../../functions/site/page.ts";
import { AUDIENCE, CLIENT_ID, type ProviderOptions, SCOPE, startProvider } from "./provider.ts";

/** The `access` option of `createApi` that matches the provider's accounts. */
export const ACCESS_SETTINGS = { roles: { claim: "groups", stationsClaim: "stations" } };

interface DeploymentOptions extends ProviderOptions {
  pageDirectory: string;
  /** The API handler, or the URL of a running `serve`, which receives no claims and so enforces no roles. */
  api: string | ((event) => Promise<object>);
}

/** `tokenSeconds` and `refreshTokens` are read at each sign-in, so a test may change them in its `options`. */
export async function startDeployment(options: DeploymentOptions) {
  const server = createServer();
  const url = `http://127.0.0.1:${await listenOnLoopback(server, 0)}`;
  const { issuer, token, close } = await startProvider(`${url}/`, options);
  const keys = createRemoteJWKSet(new URL("/jwks", issuer));
  const signIn = { issuer, clientId: CLIENT_ID, scopes: ["openid", "profile", SCOPE] };

  const gateway = createPageRoutes(options.pageDirectory, { signIn }).all("*", async (context) => {
    const bearer = context.req.header("authorization")?.replace(/^Bearer /, "") ?? "";
    const verifyOptions = { issuer, audience: AUDIENCE, algorithms: ["RS256"], requiredClaims: ["exp"] };
    const verified = await jwtVerify(bearer, keys, verifyOptions).catch(() => undefined);
    if (!verified) {
      return context.json({ message: "Unauthorized" }, 401);
    }
    const scopes = String(verified.payload.scope).split(" ");
    if (!scopes.includes(SCOPE)) {
      return context.json({ message: "Forbidden" }, 403);
    }
    if (typeof options.api === "string") {
      return forwardRequest(context.req.raw, options.api);
    }
    const claims = Object.entries(verified.payload).map(([name, value]) => [
      name,
      Array.isArray(value) ? `[${value.join(" ")}]` : String(value),
    ]);
    const event = await toGatewayEvent(context.req.raw);
    Object.assign(event.requestContext, {
      authorizer: { jwt: { claims: Object.fromEntries(claims), scopes } },
    });
    return toFetchResponse(await options.api(event));
  });
  server.on("request", getRequestListener(gateway.fetch, { overrideGlobalObjects: false }));
  return { url, issuer, token, close: () => Promise.all([closeServer(server), close()]) };
}

/** Omits the browser's headers, because `serve` rejects cross-origin requests. */
async function forwardRequest(request: Request, baseUrl: string) {
  const { pathname, search } = new URL(request.url);
  const headers = [...request.headers].filter(([name]) => /^(content-type|if-|prefer|accept$)/.test(name));
  const body = request.method === "GET" ? undefined : await request.arrayBuffer();
  return fetch(baseUrl + pathname + search, { method: request.method, headers, body });
}
