// Settings that the stack passes to the site function. The stack imports this file, so it has no imports.

/** The page's OpenID Connect client settings. None is secret. */
export interface OidcClientSettings {
  issuer: string;
  clientId: string;
  scopes: string[];
  /** Additional query parameters of the authorisation request. */
  parameters?: Record<string, string>;
}

export interface SiteSettings {
  /** Absent under `trimline serve`, which has no authentication. */
  signIn?: OidcClientSettings;
  /** Provider origins that the page may call, in addition to the issuer's. */
  providerOrigins?: string[];
}

/** Directory of the page's files, beside the functions' bundles. */
export const PAGE_DIRECTORY = "page";

/** URL path from which the page fetches `signIn`. */
export const SETTINGS_PATH = "/settings.json";

export function getPageFilePath(name: string): string {
  return name === "index.html" ? "/" : `/${name}`;
}
