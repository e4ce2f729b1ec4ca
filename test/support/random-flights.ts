// Seeded flights that combine every kind of limit and rule, and are small enough for exhaustive search.

import { checkLoading } from "../../shared/checker/index.ts";
import type { Flight, Loading } from "../../shared/domain/flight.ts";
import type { FlightFile, FlightFileItem } from "../../shared/domain/flight-file.ts";
import { parseFlight } from "../../shared/domain/parse.ts";
import { createFlightFile } from "./factories.ts";
import { enumerateLoadings } from "./loadings.ts";
import { generateAircraft } from "./random/aircraft.ts";
import { FEATURES, type FlightFeatures, generateFlightSpec } from "./random/features.ts";
import { addBindingLimits, generateUnboundedLimits } from "./random/limits.ts";
import { generateLegs, generateLoad } from "./random/load.ts";
import { SeededRandom } from "./random/seeded-random.ts";
import { convertToImperial } from "./rescale.ts";

export interface RandomFlight {
  features: FlightFeatures;
  /** With its aircraft inline. */
  file: FlightFile;
  flight: Flight;
  /** The loading that the limits were derived from. It may violate them. */
  reference: Loading;
}

/** Covers each feature alone and combined, on one leg and on a route. */
export const DEFAULT_SEED_COUNT = 4 * FEATURES.length;
export const DEFAULT_MAX_LOADINGS = 700;

export function parseFlightFile(file: FlightFile): Flight {
  return parseFlight(file, undefined).flight;
}

/** Returns undefined if there are more than `maxLoadings`. */
function listLoadings(flight: Flight, maxLoadings: number): Loading[] | undefined {
  const loadings: Loading[] = [];
  for (const loading of enumerateLoadings(flight)) {
    if (loadings.push(loading) > maxLoadings) {
      return undefined;
    }
  }
  return loadings;
}

function countLoadedItems(loading: Loading): number {
  return new Set(loading.flat().map((placement) => placement.item)).size;
}

/**
 * Truncates the load list until it has at most `maxLoadings` loadings and at most `maxLeftBehind` items that do not
 * fit. Returns the flight and its fullest loadings.
 */
function truncateLoad(
  file: FlightFile,
  maxLoadings: number,
  maxLeftBehind: number,
): { flight: Flight; fullestLoadings: Loading[] } {
  const flight = parseFlightFile(file);
  const loadings = listLoadings(flight, maxLoadings) ?? [];
  const maxItemCount = loadings.reduce(
    (count, loading) => Math.max(count, countLoadedItems(loading)),
    -Infinity,
  );
  if (maxItemCount + maxLeftBehind < flight.items.length) {
    return truncateLoad({ ...file, load: file.load.slice(0, -1) }, maxLoadings, maxLeftBehind);
  }
  return {
    flight,
    fullestLoadings: loadings.filter((loading) => countLoadedItems(loading) === maxItemCount),
  };
}

/** The positions of item `index` in `loading`, in the flight file's format. */
function getItemPositions(flight: Flight, loading: Loading, index: number) {
  const positions = loading
    .map((placements) => placements.filter((placement) => placement.item === index))
    .filter((placements) => placements.length > 0)
    .map((placements) =>
      placements.map(({ slot, pieces }) => [flight.aircraft.slots[slot].id, pieces] as const),
    )
    .map((entries) => (flight.items[index].pieces > 1 ? Object.fromEntries(entries) : entries[0][0]));
  return positions.length > 0 ? positions : undefined;
}

/** Removes the item's references to compartments and decks that `slots` do not have. */
function restrictToSlots(
  slots: { compartment: string; deck: string }[],
  item: FlightFileItem,
): FlightFileItem {
  const compartments = [item.compartment ?? []]
    .flat()
    .filter((name) => slots.some(({ compartment }) => compartment === name));
  const floating = slots.some(({ deck }) => deck === item.floating?.deck) ? item.floating : undefined;
  return { ...item, compartment: compartments.length > 0 ? compartments : undefined, floating };
}

export function generateFlight(seed: number, maxLoadings = DEFAULT_MAX_LOADINGS): RandomFlight {
  const random = new SeededRandom(seed);
  const spec = generateFlightSpec(seed, random);
  const { features } = spec;
  const aircraft = generateAircraft(random, spec);
  aircraft.limits = generateUnboundedLimits(random, features, aircraft);
  const slots = [...(aircraft.positions ?? []), ...(aircraft.holds ?? [])];
  const objective = { k1: random.pick([300, 2000, 1e5]), k2: random.pick([500, 1e4, 1e6]) };
  const baseFile = createFlightFile({
    aircraft,
    legs: generateLegs(random, spec),
    load: generateLoad(random, spec).map((item) => restrictToSlots(slots, item)),
    missingRestraints: aircraft.restraints && { LOCK: random.nextInt(1, 2) },
    outOfService: features.has("outOfService") ? [random.pick(slots).id] : undefined,
    rehandlingCost: random.pick([undefined, undefined, 15]),
    options: features.has("equation") ? { objective } : undefined,
  });

  const { flight, fullestLoadings } = truncateLoad(baseFile, maxLoadings, random.pick([0, 0, 3]));
  const reference = random.pick(fullestLoadings);
  const inbound = random.pick(fullestLoadings);
  const load = baseFile.load.slice(0, flight.items.length).map((item, index) => {
    // Pins from two different loadings may conflict.
    const source = random.nextBoolean(75) ? reference : random.pick(fullestLoadings);
    const positions = item.floating ? undefined : getItemPositions(flight, source, index);
    if (
      features.has("aboard") &&
      flight.items[index].firstLeg === 0 &&
      !item.minPieces &&
      !item.ballast &&
      random.nextBoolean(50)
    ) {
      const offloaded = !item.mustFly && random.nextBoolean(15);
      return {
        ...item,
        aboard: item.floating ? undefined : getItemPositions(flight, inbound, index)?.[0],
        offloaded,
      };
    }
    const position = positions?.map((legPosition) =>
      features.has("somePins") && random.nextBoolean(50) ? null : legPosition,
    );
    return features.has("pins") && random.nextBoolean(45) ? { ...item, position } : item;
  });
  const limitedAircraft = addBindingLimits(random, features, aircraft, checkLoading(flight, reference));
  const metricFile = { ...baseFile, aircraft: limitedAircraft, load };
  const file = features.has("imperial") ? convertToImperial(metricFile) : metricFile;
  return { features, file, flight: parseFlightFile(file), reference };
}
