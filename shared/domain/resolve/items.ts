import { INVALID_TEXT, type PathReporter, resolveReference } from "../diagnostic-collector.ts";
import { BAGGAGE, BULK, CREW_BAGS, type Item } from "../flight.ts";
import type { FlightFileItem } from "../flight-file.ts";
import { resolveHazards } from "../hazards.ts";
import { convertLength, convertVolume, type Units } from "../units.ts";
import type { ResolvedAircraft } from "./aircraft.ts";
import { mapOptional } from "./cg.ts";
import { checkItemPlausibility } from "./item-plausibility.ts";
import { resolveItemType } from "./item-type.ts";
import { toIdentityMap } from "./keyed-entries.ts";
import { resolvePin, resolvePins } from "./pins.ts";
import { type LegRange, resolveLegRange } from "./route.ts";
import { getUnloadRank } from "./special-load.ts";

/**
 * `plan` computes positions, and `check` verifies the given positions. With `recheck`, an item may omit its position,
 * because a previous plan supplies it.
 */
export type FlightPurpose = "plan" | "check" | "recheck";

const CARGO = "C";
const EQUIPMENT = "E";
const FLIGHT_KIT = "FKT";

interface ItemContext {
  /** Absent if the legs do not form a route. */
  stops?: string[];
  resolved?: ResolvedAircraft;
  purpose: FlightPurpose;
}

/** `reporters` has one entry per item. Without an aircraft, the entries are validated but no items are returned. */
export function resolveItems(
  load: FlightFileItem[],
  { stops, resolved, purpose }: ItemContext,
  reporters: PathReporter[],
): Item[] {
  const items = load.flatMap((input, index) => {
    const reporter = reporters[index];
    const isAsLoaded = purpose === "check" && !input.offloaded;
    const entry = isAsLoaded ? { ...input, position: input.position ?? input.aboard } : input;
    checkEntry(entry, purpose, reporter);
    const legRange = stops && resolveLegRange(entry, stops, reporter);
    return resolved ? resolveItem(entry, index, legRange, resolved, reporter) : [];
  });
  linkNextTo(load, items, reporters);
  return items;
}

function checkEntry(entry: FlightFileItem, purpose: FlightPurpose, reporter: PathReporter): void {
  const { offloaded, position, floating, pieces = 1, minPieces = pieces, dryIce, weight } = entry;
  if (offloaded && entry.mustFly) {
    reporter.at("offloaded").report("item.offloadedAndMustFly");
  }
  if (offloaded && position !== undefined) {
    reporter.report("item.offloadedWithPosition");
  }
  const isUnplaced = position === undefined || (Array.isArray(position) && position.includes(null));
  if (purpose === "check" && !offloaded && isUnplaced && !floating && reporter.at("offloaded").isValid) {
    reporter.at("position").report("item.positionMissing");
  }
  if (floating && (position ?? entry.aboard ?? entry.compartment) !== undefined) {
    reporter.at("floating").report("item.floatingWithPosition");
  }
  if (entry.loaded && position === undefined && !floating) {
    reporter.at("loaded").report("item.loadedWithoutPosition");
  }
  if (minPieces > pieces) {
    reporter.at("minPieces").report("item.minPiecesAbovePieces", { minPieces, pieces });
  }
  if (entry.ballast && (entry.value || entry.priority !== undefined)) {
    reporter.at("ballast").report("item.ballastWithValue");
  }
  if (dryIce !== undefined && dryIce > weight) {
    reporter.at("dryIce").report("item.dryIceAboveWeight", { dryIce, weight });
  }
}

function resolveItem(
  entry: FlightFileItem,
  index: number,
  legRange: LegRange | undefined,
  resolved: ResolvedAircraft,
  reporter: PathReporter,
): Item {
  const { id, weight, pieces = 1, offloaded = false, position, ballast, floating } = entry;
  const { type, uldType } = resolveItemType(entry, resolved, reporter);
  const hazards = resolveHazards(entry, resolved.units.weight, reporter);
  const isFlightKit = entry.flightKit ?? hazards.codes.includes(FLIGHT_KIT);
  const category = entry.category ?? (ballast || entry.flightKit ? EQUIPMENT : CARGO);
  // Ballast is minimised, so any number of its pieces may be loaded.
  const minPieceCount = entry.minPieces ?? (ballast && !entry.mustFly ? 1 : pieces);
  const pinTarget = { type, pieces, minPieces: minPieceCount < pieces ? minPieceCount : undefined };
  const pins =
    position && resolvePins(position, pinTarget, legRange, resolved.slotsById, reporter.at("position"));
  const item: Item = {
    index,
    id,
    hasGeneratedId: entry.madeUpId,
    ...pinTarget,
    uldType,
    weight,
    trafficWeight: category === CREW_BAGS ? 0 : weight,
    bags: entry.bags ?? (type === BULK && category.startsWith(BAGGAGE) ? entry.pieces : undefined),
    firstLeg: legRange?.firstLeg ?? Number.NaN,
    lastLeg: legRange?.lastLeg ?? Number.NaN,
    height: entry.height ?? uldType?.height,
    length: entry.length,
    width: entry.width,
    cgOffset: entry.cgOffset,
    contactArea: entry.contactArea,
    floating: floating && { ...floating, lateralArm: floating.lateralArm ?? 0 },
    volume: type === BULK ? resolveVolume(entry, resolved.units, reporter) : entry.volume,
    value: ballast ? 0 : (entry.value ?? weight),
    priority: entry.priority,
    mustFly: Boolean(entry.mustFly) || (!offloaded && (isFlightKit || entry.aboard !== undefined)),
    ballast,
    offloaded,
    category,
    unloadRank: getUnloadRank(resolved.unloadRanks, category),
    ...hazards,
    crushable: entry.crushable ?? false,
    dangerousGoods: entry.dangerousGoods ?? [],
    description: entry.description,
    airWaybill: entry.airWaybill,
    compartments: mapOptional(entry.compartment, (input) =>
      resolveCompartments(input, resolved, reporter.at("compartment")),
    ),
    nextTo: undefined,
    pins: offloaded || !pins ? undefined : pins,
    aboard: mapOptional(entry.aboard, (input) =>
      resolvePin(input, pinTarget, resolved.slotsById, reporter.at("aboard")),
    ),
  };
  if (pieces > 1 && type !== BULK && type !== INVALID_TEXT) {
    reporter.at("pieces").report("item.piecesNotBulk");
  }
  if (item.aboard && item.firstLeg > 0) {
    reporter.at("aboard").report("item.aboardBeforeBoarding", { airport: String(entry.from) });
  }
  if (isFlightKit && offloaded) {
    reporter.report("item.flightKitOffloaded");
  }
  checkItemPlausibility(item, resolved, reporter);
  return item;
}

function resolveCompartments(
  input: string | string[],
  { aircraft }: ResolvedAircraft,
  reporter: PathReporter,
): string[] {
  const names = toIdentityMap(aircraft.slots.map((slot) => slot.compartment));
  return [input].flat().flatMap((name) => resolveReference(reporter, name, names, "compartment") ?? []);
}

function linkNextTo(load: FlightFileItem[], items: Item[], reporters: PathReporter[]): void {
  const indexById = new Map(load.map((entry, index) => [entry.id, index]));
  load.forEach(({ nextTo }, index) => {
    if (nextTo === undefined) {
      return;
    }
    const reporter = reporters[index].at("nextTo");
    const partnerIndex = resolveReference(reporter, nextTo, indexById, "item");
    const item = items.at(index);
    if (partnerIndex === index) {
      reporter.report("item.nextToItself");
    } else if (item && partnerIndex !== undefined) {
      const partner = items[partnerIndex];
      item.nextTo = partnerIndex;
      if (item.pieces > 1 || partner.pieces > 1) {
        reporter.report("item.nextToInPieces");
      } else if (partner.firstLeg > item.firstLeg || partner.lastLeg < item.lastLeg) {
        reporter.report("item.nextToNotAboard", { nextTo });
      }
    }
  });
}

/** Without `volume`, bulk with known dimensions has the total volume of its pieces' bounding boxes. */
function resolveVolume(entry: FlightFileItem, units: Units, reporter: PathReporter): number | undefined {
  const { length, width, height, pieces = 1, volume } = entry;
  if (!length || !width || !height || !units.volume) {
    return volume;
  }
  const cubicMetres = pieces * length * width * height * convertLength(1, units.length, "m") ** 3;
  const boxVolume = convertVolume(cubicMetres, "m3", units.volume);
  if (volume !== undefined && volume < boxVolume / 2) {
    const computedVolume = Number(boxVolume.toFixed(1));
    reporter.report("item.volumeBelowSize", { volume, unit: units.volume, computedVolume });
  }
  return volume ?? boxVolume;
}
