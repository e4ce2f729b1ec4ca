// Routes are encoded in the URL hash, so the server serves a single page.

/** Without `edition`, the route tracks the current edition. */
export type FlightRoute = { view: "flight"; date: string; name: string; edition?: number };
export type DraftRoute = { view: "draft"; id: string };

export type PageRoute =
  | { view: "open" }
  | { view: "day"; date: string; name?: string }
  | FlightRoute
  | DraftRoute
  | { view: "unknown" };

const OPEN_PATTERN = /^(#\/?(open|plan)?)?$/;
const DAY_PATTERN = /^#\/day\/(\d{4}-\d\d-\d\d)(?:\/([A-Z0-9-]+))?\/?$/i;
const FLIGHT_PATTERN = /^#\/flights\/(\d{4}-\d\d-\d\d)\/([A-Z0-9-]+)(?:\/([1-9]\d{0,8}))?\/?$/i;
const DRAFT_PATTERN = /^#\/drafts\/(\w+)$/;

function isCalendarDate(date: string): boolean {
  return new Date(date).toJSON()?.startsWith(date) ?? false;
}

export function parseRoute(hash: string): PageRoute {
  const [day, flight, draft] = [DAY_PATTERN, FLIGHT_PATTERN, DRAFT_PATTERN].map((pattern) =>
    pattern.exec(hash),
  );
  if (day && isCalendarDate(day[1])) {
    return { view: "day", date: day[1], name: day[2]?.toUpperCase() };
  }
  if (flight && isCalendarDate(flight[1])) {
    const edition = flight[3] ? Number(flight[3]) : undefined;
    return { view: "flight", date: flight[1], name: flight[2].toUpperCase(), edition };
  }
  if (draft) {
    return { view: "draft", id: draft[1] };
  }
  return { view: OPEN_PATTERN.test(hash) ? "open" : "unknown" };
}

export function toHash(route: PageRoute): string {
  const joinSegments = (...parts: (string | number | undefined)[]): string =>
    `#/${parts.filter(Boolean).join("/")}`;
  switch (route.view) {
    case "day":
      return joinSegments("day", route.date, route.name);
    case "flight":
      return joinSegments("flights", route.date, route.name, route.edition);
    case "draft":
      return joinSegments("drafts", route.id);
    default:
      return joinSegments(route.view);
  }
}
