// OpenID Connect authorisation code flow with PKCE. Inactive unless the server's settings require sign-in.

import { signal } from "@preact/signals";
import type { User, UserManager } from "oidc-client-ts";

/** From the server's settings.json. */
export interface SignInSettings {
  issuer: string;
  clientId: string;
  scopes: string[];
  /** Additional parameters of the authorisation request, such as an audience. */
  parameters?: Record<string, string>;
}

/** A token that expires sooner is renewed before use. */
const MIN_TOKEN_LIFETIME_SECONDS = 5;

let userManager: UserManager | undefined;
let pendingRenewal: Promise<User> | undefined;

/** While true, requests wait for the user to sign in again. */
export const isSignInExpired = signal(false);

/**
 * Returns false if this window must not render the page: it is redirecting to the provider, or is the sign-in popup.
 */
export async function signIn(settings: SignInSettings): Promise<boolean> {
  const { UserManager } = await import("oidc-client-ts");
  const pageUrl = location.origin + location.pathname;
  userManager = new UserManager({
    authority: settings.issuer,
    client_id: settings.clientId,
    scope: settings.scopes.join(" "),
    extraQueryParams: settings.parameters,
    redirect_uri: pageUrl,
    post_logout_redirect_uri: pageUrl,
    requestTimeoutInSeconds: 15,
    // Without a refresh token, silent renewal uses an iframe, which the content security policy forbids.
    automaticSilentRenew: false,
  });
  if (new URLSearchParams(location.search).has("state")) {
    const callbackUrl = location.href;
    // The authorisation code is single-use, so remove it from the URL before a reload can resend it.
    history.replaceState(null, "", pageUrl);
    const user = await userManager.signinCallback(callbackUrl);
    if (typeof user?.state === "string") {
      history.replaceState(null, "", pageUrl + user.state);
    }
    return user !== undefined;
  }
  const user = await userManager.getUser();
  if (hasValidToken(user) || (await refreshUser(userManager, user))) {
    return true;
  }
  await userManager.signinRedirect({ state: location.hash, redirectMethod: "replace" });
  return false;
}

function hasValidToken(user: User | null): boolean {
  return user !== null && (user.expires_in ?? Infinity) > MIN_TOKEN_LIFETIME_SECONDS;
}

async function refreshUser(manager: UserManager, user: User | null): Promise<User | null> {
  return user?.refresh_token ? manager.signinSilent().catch(() => null) : null;
}

function waitForSignIn(manager: UserManager): Promise<User> {
  isSignInExpired.value = true;
  return new Promise((resolve) => {
    const unsubscribe = manager.events.addUserLoaded((user) => {
      unsubscribe();
      isSignInExpired.value = false;
      resolve(user);
    });
  });
}

/**
 * Renews the token if it has expired or equals `rejectedToken`. Callers share one renewal, because a refresh token may
 * be single-use.
 */
export async function getAccessToken(rejectedToken?: string): Promise<string | undefined> {
  const manager = userManager;
  if (!manager) {
    return undefined;
  }
  const user = await manager.getUser();
  if (hasValidToken(user) && user?.access_token !== rejectedToken) {
    return user?.access_token;
  }
  pendingRenewal ??= refreshUser(manager, user)
    .then((renewed) => renewed ?? waitForSignIn(manager))
    .finally(() => {
      pendingRenewal = undefined;
    });
  return (await pendingRenewal).access_token;
}

/** Uses a popup, so that the page keeps unsaved form input. */
export async function signInAgain(): Promise<void> {
  await userManager?.signinPopup();
}

/** Reads the ID token, because an access token often has no name claim. */
export async function getSignedInName(): Promise<string | undefined> {
  return (await userManager?.getUser())?.profile.name;
}

export function isSignedIn(): boolean {
  return userManager !== undefined;
}

export async function signOut(): Promise<void> {
  if (await userManager?.metadataService.getEndSessionEndpoint()) {
    return userManager?.signoutRedirect();
  }
  // The provider's session cannot be ended, so force its login prompt.
  await userManager?.removeUser();
  return userManager?.signinRedirect({ prompt: "login" });
}
