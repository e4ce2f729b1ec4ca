// Identifies the caller from the authoriser's context. API Gateway has already verified the token or signature.

import * as z from "zod";
import { CLAIM_SEPARATORS, ROLES, type RoleSettings } from "./roles.ts";

export const callerSchema = z.object({
  id: z.string().optional().describe("The token's `sub`, or the ARN that signed the request."),
  name: z.string().optional().describe("The signed-in person's, from the token."),
  roles: z.array(z.enum(ROLES)).describe("All three where tokens carry no roles, or an IAM policy decides."),
  stations: z.array(z.string()).optional().describe("Absent for a caller who may work at all of them."),
});

export type Caller = z.infer<typeof callerSchema>;

export interface AccessSettings {
  /** If absent, every caller that the gateway admits has every role. */
  roles?: RoleSettings;
  /** The caller id to use when there is no gateway. */
  localCaller?: string;
}

type JwtClaims = Record<string, unknown>;

/** The data that an HTTP API authoriser adds to the request context. */
export interface GatewayAuthorizer {
  jwt?: { claims?: JwtClaims };
  iam?: { userArn?: string };
}

/** In order of preference. An access token has only the claims that its provider is configured to include. */
const NAME_CLAIMS = ["name", "preferred_username", "email", "username", "cognito:username"];

export function identifyCaller(
  authorizer: GatewayAuthorizer | undefined,
  { roles, localCaller }: AccessSettings,
): Caller {
  const claims = authorizer?.jwt?.claims ?? {};
  const identity = {
    id: findStringClaim(claims, ["sub", "client_id"]) ?? authorizer?.iam?.userArn ?? localCaller,
    name: findStringClaim(claims, NAME_CLAIMS),
  };
  if (!roles) {
    return { ...identity, roles: [...ROLES] };
  }
  const grantedRoles = splitClaim(claims[roles.claim]);
  const stations = roles.stationsClaim ? splitClaim(claims[roles.stationsClaim]) : ["*"];
  return {
    ...identity,
    roles: ROLES.filter((role) => grantedRoles.includes(roles[role] ?? `trimline-${role}`)),
    stations: stations.includes("*") ? undefined : stations.map((station) => station.toUpperCase()),
  };
}

/** True if any of `airports` is one of the caller's stations. */
export function hasStationAccess(
  { stations }: Pick<Caller, "stations">,
  airports: readonly string[],
): boolean {
  return stations === undefined || airports.some((airport) => stations.includes(airport));
}

function findStringClaim(claims: JwtClaims, names: string[]): string | undefined {
  return names
    .map((name) => claims[name])
    .find((value): value is string => typeof value === "string" && value !== "");
}

function splitClaim(claim: unknown): string[] {
  const values = typeof claim === "string" ? claim.split(CLAIM_SEPARATORS) : [claim].flat();
  return values.filter((value): value is string => typeof value === "string" && value !== "");
}
