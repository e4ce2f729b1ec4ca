import { describe, expect, it } from "vitest";
import { parseRoute, toHash } from "../../web/route.ts";

describe("parseRoute", () => {
  it.each([
    "#/open",
    "#/day/2027-03-01",
    "#/day/2027-03-01/XX101-FRA",
    "#/flights/2027-03-01/XX101-FRA",
    "#/flights/2027-03-01/XX101-FRA/2",
    "#/drafts/a1b2",
  ])("round-trips %s", (hash) => {
    expect(toHash(parseRoute(hash))).toBe(hash);
  });

  it.each([
    "#/day/2027-02-30",
    "#/day/2027-13-01",
    "#/flights/2027-03-01",
    "#/flights/2027-03-01/XX101-FRA/0",
    "#/flights/2027-03-01/..%2Faircraft",
  ])("parses %s as unknown", (hash) => expect(parseRoute(hash).view).toBe("unknown"));
});
