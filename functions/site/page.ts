import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Hono } from "hono";
import { etag } from "hono/etag";
import { getMimeType } from "hono/utils/mime";
import { getPageFilePath, SETTINGS_PATH, type SiteSettings } from "./settings.ts";

/** Serves the planning page's files and settings, for both the stack and `trimline serve`. All of them are public. */
export function createPageRoutes(directory: string, settings: SiteSettings = {}): Hono {
  const routes = new Hono();
  const headers = {
    "content-security-policy": buildContentSecurityPolicy(settings),
    "x-content-type-options": "nosniff",
    // The URL contains the authorisation code after the provider's redirect.
    "referrer-policy": "same-origin",
    "cache-control": "no-cache",
  };
  const addFile = (name: string, path: string, content: BodyInit): void => {
    const type = getMimeType(name) ?? "application/octet-stream";
    routes.get(path, etag(), () => new Response(content, { headers: { ...headers, "content-type": type } }));
  };
  for (const name of readdirSync(directory)) {
    addFile(name, getPageFilePath(name), readFileSync(join(directory, name)));
  }
  addFile(SETTINGS_PATH, SETTINGS_PATH, JSON.stringify({ signIn: settings.signIn }));
  return routes;
}

function buildContentSecurityPolicy({ signIn, providerOrigins = [] }: SiteSettings): string {
  const origins = signIn ? [signIn.issuer, ...providerOrigins].map((url) => new URL(url).origin) : [];
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    ["connect-src 'self'", ...new Set(origins)].join(" "),
    // A PDF is fetched with the token and opened as a blob, in a tab that inherits this policy.
    "object-src blob:",
    "frame-src blob:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}
