import { ROLES, type RoleSettings } from "../functions/api/access/roles.ts";
import { validateSetting } from "./setting-validation.ts";

/** The bearer tokens that the API accepts, their permissions, and the page's sign-in settings. */
export interface JwtSettings {
  /** The https URL of the identity provider, as in its tokens' `iss`. */
  readonly issuer: string;
  /** A token's `aud` or `client_id` must be one of these. */
  readonly audience: string[];
  /**
   * A token must have one of these scopes. If none is set, ID tokens are accepted too.
   * @default - no scope is required
   */
  readonly scopes?: string[];
  /**
   * Reads each caller's roles, and optionally stations, from the token's claims.
   * @default - a valid token may call every route
   */
  readonly roles?: RoleSettings;
  /**
   * Serves the planning page at the API's URL, and signs users in with this client id. Register it at the provider as a
   * public client with PKCE, with that URL as the redirect URI.
   * @default - the stack serves no page
   */
  readonly clientId?: string;
  /**
   * The scopes that the page requests. Add `offline_access` if the provider requires it for a refresh token.
   * @default - `openid`, `profile` and `scopes`
   */
  readonly signInScopes?: string[];
  /**
   * Additional parameters of the page's authorisation request, such as the `audience` that Auth0 requires.
   * @default - none
   */
  readonly signInParameters?: Record<string, string>;
  /**
   * Provider origins that the page may call besides the issuer's, such as a Cognito user pool's domain.
   * @default - none
   */
  readonly providerOrigins?: string[];
}

export function validateJwtSettings(jwt: JwtSettings): void {
  const { issuer, audience, roles, clientId, signInScopes, signInParameters, providerOrigins } = jwt;
  if (audience.length === 0 || issuer === "") {
    throw new RangeError("jwt requires an issuer and at least one audience.");
  }
  if (clientId === undefined && (signInScopes || signInParameters || providerOrigins)) {
    throw new RangeError("jwt has sign-in settings but no clientId, which enables the page.");
  }
  if (signInScopes && !signInScopes.includes("openid")) {
    throw new RangeError('signInScopes must include "openid".');
  }
  validateSetting("issuer", issuer);
  validateSetting("clientId", clientId);
  validateSetting("claim", roles?.claim);
  validateSetting("claim", roles?.stationsClaim);
  for (const role of ROLES) {
    validateSetting("role", roles?.[role]);
  }
  for (const origin of providerOrigins ?? []) {
    validateSetting("providerOrigins", origin);
  }
}
