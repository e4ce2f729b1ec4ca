// The routes that each role may call. The handler checks tokens against this table and the stack generates its IAM
// policies from it, so this file has no imports.

export const ROLES = ["reader", "controller", "keeper"] as const;

/** A reader, a load controller, or a keeper of aircraft data. */
export type Role = (typeof ROLES)[number];

/** A trailing `*` in `path` matches any suffix, as in an IAM policy. */
export type RoutePattern = readonly [method: "GET" | "POST" | "PUT", path: string];

/** Routes without side effects. A dry run is excluded, because an IAM policy cannot match a query string. */
const READ_ROUTES: RoutePattern[] = [
  ["GET", "/*"],
  ["POST", "/v1/readings"],
  ["POST", "/v1/checks"],
  ["POST", "/v1/capacity"],
];

export const ROUTES_BY_ROLE: Record<Role, readonly RoutePattern[]> = {
  reader: READ_ROUTES,
  controller: [...READ_ROUTES, ["POST", "/v1/plans"], ["POST", "/v1/editions"], ["POST", "/v1/flights/*"]],
  keeper: [...READ_ROUTES, ["PUT", "/v1/aircraft/*"]],
};

/** Returns the roles that may call a route; empty for an unknown route. */
export function listAllowedRoles(method: string, path: string): Role[] {
  const isMatch = ([routeMethod, pattern]: RoutePattern): boolean =>
    routeMethod === method &&
    (pattern.endsWith("*") ? path.startsWith(pattern.slice(0, -1)) : path === pattern);
  return ROLES.filter((role) => ROUTES_BY_ROLE[role].some(isMatch));
}

/** The token claims that grant roles and stations. No value may contain a space, a comma, a quote or a bracket. */
export interface RoleSettings {
  /** The claim that lists the bearer's roles or groups, such as `roles` or `cognito:groups`. */
  readonly claim: string;
  /**
   * The claim value for a reader, who may view flights, plans and aircraft.
   * @default "trimline-reader"
   */
  readonly reader?: string;
  /**
   * The claim value for a load controller, who may also plan, issue, finalise, change, depart, cancel and reopen.
   * @default "trimline-controller"
   */
  readonly controller?: string;
  /**
   * The claim value for a keeper of aircraft data, who may read, and store aircraft.
   * @default "trimline-keeper"
   */
  readonly keeper?: string;
  /**
   * The claim that lists the bearer's airports, or `*` for all. A token without this claim has no station.
   * @default - every token is valid for every station
   */
  readonly stationsClaim?: string;
}

/** Separators between the values of a claim. API Gateway passes an array as the string `[a b]`. */
export const CLAIM_SEPARATORS = /[\s,"[\]]+/;
