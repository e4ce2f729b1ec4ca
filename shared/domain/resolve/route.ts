import { INVALID_TEXT, type PathReporter } from "../diagnostic-collector.ts";
import type { Item } from "../flight.ts";
import type { FlightFileItem, FlightFileLeg } from "../flight-file.ts";

export type LegRange = Pick<Item, "firstLeg" | "lastLeg">;

/** A reporter for the leg's entry in the flight file, which adds `legIndex` to its diagnostics. */
export function locateLeg(root: PathReporter, legIndex: number): PathReporter {
  return root.at("legs", legIndex).addSubject({ legIndex });
}

/** The airports in order. Undefined if the legs are not connected. */
export function resolveRoute(legs: FlightFileLeg[], root: PathReporter): string[] | undefined {
  let isConnected = legs.every(({ from, to }) => from !== INVALID_TEXT && to !== INVALID_TEXT);
  for (let legIndex = 1; legIndex < legs.length; legIndex++) {
    const previousStop = legs[legIndex - 1].to;
    if (legs[legIndex].from !== previousStop && previousStop !== INVALID_TEXT) {
      const reporter = locateLeg(root, legIndex).at("from");
      reporter.report("route.disconnected", { expected: previousStop, received: legs[legIndex].from });
      isConnected = false;
    }
  }
  return isConnected ? [legs[0].from, ...legs.map((leg) => leg.to)] : undefined;
}

/** The legs on which `item` is aboard. Undefined if an error was reported. */
export function resolveLegRange(
  item: FlightFileItem,
  stops: string[],
  reporter: PathReporter,
): LegRange | undefined {
  const route = stops.join("-");
  const { from, to } = item;
  const legs = [...stops.slice(1).keys()];
  const firstLegs = from === undefined ? [0] : legs.filter((index) => stops[index] === from);
  const lastLegs = to === undefined ? [legs.length - 1] : legs.filter((index) => stops[index + 1] === to);
  if (firstLegs.length === 0) {
    reporter.at("from").report("route.unknownOrigin", { route, airport: String(item.from) });
  }
  if (lastLegs.length === 0) {
    reporter.at("to").report("route.unknownDestination", { route, airport: String(item.to) });
  }
  const ranges = firstLegs.flatMap((firstLeg) =>
    lastLegs.filter((lastLeg) => lastLeg >= firstLeg).map((lastLeg) => ({ firstLeg, lastLeg })),
  );
  if (ranges.length === 0 && firstLegs.length > 0 && lastLegs.length > 0) {
    reporter.at("to").report("route.destinationBeforeOrigin", { route, from: String(from), to: String(to) });
  }
  return ranges.length > 1 ? selectLegRange(ranges, item, stops, reporter) : ranges[0];
}

/**
 * For a route that visits an airport twice, selects the range whose length matches the item's list of positions, or
 * else the direct range.
 */
function selectLegRange(
  ranges: LegRange[],
  item: FlightFileItem,
  stops: string[],
  reporter: PathReporter,
): LegRange | undefined {
  const { position } = item;
  const matchingRanges = ranges.filter(
    ({ firstLeg, lastLeg }) => Array.isArray(position) && position.length === lastLeg - firstLeg + 1,
  );
  if (matchingRanges.length === 1) {
    return matchingRanges[0];
  }
  const isSuperset = (outer: LegRange, inner: LegRange): boolean =>
    outer !== inner && outer.firstLeg <= inner.firstLeg && inner.lastLeg <= outer.lastLeg;
  const directRanges = ranges.filter((range) => !ranges.some((other) => isSuperset(range, other)));
  const [{ firstLeg, lastLeg }] = directRanges;
  if (directRanges.length > 1) {
    const [from, to] = [stops[firstLeg], stops[lastLeg + 1]];
    reporter.report("route.ambiguousLegs", { route: stops.join("-"), from, to });
    return undefined;
  }
  reporter.report("route.repeatedAirport", { route: stops.slice(firstLeg, lastLeg + 2).join("-") });
  return directRanges[0];
}
