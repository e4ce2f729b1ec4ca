const FLIGHT_PATH = "/v1/flights/2026-03-01/XX123-AAA";
const ALL_ROLES = ["reader", "controller", "keeper"];

/** Each OpenAPI route, with a sample request and the roles allowed to call it. Independent of `ROUTES_BY_ROLE`. */
export const ACCESS_TABLE = (
  [
    ["GET /openapi.json", ALL_ROLES],
    ["GET /v1/caller", ALL_ROLES],
    ["GET /v1/aircraft", ALL_ROLES],
    ["GET /v1/aircraft/{id}", ALL_ROLES],
    ["GET /v1/flights/{date}", ALL_ROLES],
    ["GET /v1/flights/{date}/{name}", ALL_ROLES],
    ["GET /v1/flights/{date}/{name}/editions", ALL_ROLES],
    ["GET /v1/flights/{date}/{name}/editions/{edition}/{file}", ALL_ROLES],
    ["GET /v1/flights/{date}/{name}/editions/{edition}/{leg}/{file}", ALL_ROLES],
    ["GET /v1/requests/{id}", ALL_ROLES],
    ["POST /v1/readings", ALL_ROLES],
    ["POST /v1/checks", ALL_ROLES],
    ["POST /v1/capacity", ALL_ROLES],
    ["POST /v1/plans", ["controller"]],
    ["POST /v1/editions", ["controller"]],
    ["POST /v1/flights/{date}/{name}/finalise", ["controller"]],
    ["POST /v1/flights/{date}/{name}/changes", ["controller"]],
    ["POST /v1/flights/{date}/{name}/depart", ["controller"]],
    ["POST /v1/flights/{date}/{name}/cancel", ["controller"]],
    ["POST /v1/flights/{date}/{name}/reopen", ["controller"]],
    ["PUT /v1/aircraft/{id}", ["keeper"]],
  ] as [string, string[]][]
).map(([route, roles]) => {
  const [method, template] = route.split(" ");
  const path = template
    .replace("/v1/flights/{date}/{name}", FLIGHT_PATH)
    .replace("{date}", "2026-03-01")
    .replace("{edition}", "1")
    .replace("{leg}", "1-AAA")
    .replace("{file}", "plan.json")
    .replace("{id}", "small");
  return { route, method, path, roles };
});
