// Converts Felix Brandt's ACLPP instances (github.com/fbrandt/ACLPP, CC BY 4.0) into Trimline's formats. The
// repository's doc/format.md describes the source.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "js-yaml";
import { parseAircraft } from "../shared/domain/parse.ts";
import type { AclppDataSet, AclppFlight } from "../test/support/aclpp.ts";

const UNITS = { weight: "kg", length: "cm" } as const;

/** The source has only inner dimensions. These are the standard base sizes, along and across the fuselage. */
const ULD_TYPES = [
  { id: "AKE", source: "ake", length: 153.4, width: 156.2 },
  { id: "PMC-LD", source: "pmc_F_ld", length: 243.8, width: 317.5 },
  { id: "PMC-MD", source: "pmc_md11f_md", length: 317.5, width: 243.8 },
  { id: "PGE", source: "pge_md11f_md", length: 605.8, width: 243.8 },
];

/** The source has no fuel system, and puts all fuel at the empty aircraft's CG. These bounds are never reached. */
const TANK_CAPACITY = 126_000;
const ENVELOPE_MAX_WEIGHT = 340_000;
/** Trip fuel as a fraction of take-off fuel. The source does not specify it. */
const TRIP_FUEL_FRACTION = 0.85;
const REHANDLING_COST = 130;

const readYaml = (path: string) => load(readFileSync(path, "utf8"));

/** A suffixed name, such as pmc_md11f_md_cad, is the same ULD type reserved for special goods. */
const findUldType = (name: string) => ULD_TYPES.find(({ source }) => name.startsWith(source))?.id;

/** The source pads single-letter position names with a dash. */
const toPositionId = (name: string | number) => String(name).replace(/-$/, "");

const SIDES = { L: "left", R: "right" };

/** Lists the leaves of a position tree, each with its inherited attributes. */
function listLeaves(name: string, node, parentAttributes = {}) {
  const entries = Object.entries(node);
  const isChild = ([, value]) => typeof value === "object" && !Array.isArray(value);
  const attributes = {
    ...parentAttributes,
    ...Object.fromEntries(entries.filter((entry) => !isChild(entry))),
  };
  return node.is_virtual
    ? entries.filter(isChild).flatMap(([child, value]) => listLeaves(child, value, attributes))
    : [{ ...attributes, name }];
}

function convertPositions({ compartments, overlapping_positions: overlaps }) {
  const leaves = Object.entries(compartments).flatMap(([compartment, { deck, virtual_positions: tree }]) =>
    listLeaves(compartment, tree, { deck, compartment }),
  );
  // The source also lists entire rows as blockers, which are not positions.
  const isPosition = (name) => leaves.some((leaf) => leaf.name === name);
  return leaves.map((leaf) => {
    const side = SIDES[leaf.name.at(-1)];
    const toOptionalIds = (names) => (names.length > 0 ? names.map(toPositionId) : undefined);
    return {
      id: toPositionId(leaf.name),
      deck: leaf.deck === "MD" ? "main" : "lower",
      compartment: leaf.compartment.replace(/^LD/, ""),
      arm: leaf.lng_arm,
      side,
      lateralArm: leaf[`${side}_lat_arm`],
      types: leaf.compatible_uld_types.flatMap((name) => findUldType(name) ?? []),
      maxWeight: leaf.max_weight,
      overlaps: toOptionalIds(overlaps.filter((pair) => pair[1] === leaf.name).map(([name]) => name)),
      blockedBy: toOptionalIds((leaf.blocking_positions ?? []).filter(isPosition)),
    };
  });
}

/** Omits the dry ice limit, since the source has no net dry ice weights. */
function convertAircraft(directory: string) {
  const files = readdirSync(directory).map((name) => readYaml(join(directory, name)));
  const uldTypes = Object.assign({}, ...files.map((file) => file.uld_types));
  const source = files.find((file) => file.aircraft_types?.md11f).aircraft_types.md11f;
  const { total, ...zones } = source.weight_constraints;
  const createConstantLine = (arm: number, ...weights: number[]) =>
    weights.map((weight) => ({ weight, arm }));
  return {
    version: 1,
    id: "md11f",
    name: "MD-11 freighter, simplified (ACLPP)",
    units: UNITS,
    dryOperating: { weight: source.oew, arm: source.oew_lng_arm },
    maxWeights: { zeroFuel: source.oew + total.limit },
    target: { at: "takeOff", arm: source.opt_lng_arm },
    envelopes: {
      takeOff: {
        forward: createConstantLine(source.min_lng_arm, source.oew, ENVELOPE_MAX_WEIGHT),
        aft: createConstantLine(source.max_lng_arm, source.oew, ENVELOPE_MAX_WEIGHT),
      },
    },
    tanks: [{ id: "all", table: createConstantLine(source.oew_lng_arm, 0, TANK_CAPACITY) }],
    uldTypes: ULD_TYPES.map(({ source: name, ...type }) => ({
      ...type,
      tare: uldTypes[name].tare_weight,
      maxWeight: uldTypes[name].max_weight,
    })),
    positions: convertPositions(source),
    limits: Object.entries(zones).map(([id, { limit, positions }]) => ({
      id,
      kind: "cumulative",
      positions: positions.map(toPositionId),
      max: limit,
    })),
  };
}

/** Parses a leg or segment name, such as LH8266-27NOV15-FRA-EZE. */
function parseAirports(name: string) {
  const [from, to] = name.split("-").slice(-2);
  return { from, to };
}

/** Returns the ULDs of the published plan by segment and label. Ids are generated, since the source has none. */
function convertUlds(segments, origin: string) {
  const builtUlds = Object.entries(segments).flatMap(([segment, { built_ulds: ulds = {}, shipments }]) =>
    Object.entries(ulds).map(([label, uld]) => ({ segment, label, uld, shipments })),
  );
  return new Map(
    builtUlds.map(({ segment, label, uld, shipments }, index) => {
      const type = findUldType(uld.uld_type);
      const { from, to } = parseAirports(segment);
      const specials = uld.loaded.flatMap(
        ({ shipment, piece }) => shipments[shipment].pieces[piece].specials?.match(/\S+/g) ?? [],
      );
      const item = {
        id: `${type.slice(0, 3)}${10_001 + index}XX`,
        type,
        weight: uld.total_weight,
        from: from === origin ? undefined : from,
        to,
        codes: specials.length > 0 ? [...new Set(specials)].sort() : undefined,
      };
      return [`${segment} ${label}`, item];
    }),
  );
}

function convertFlight(set: string, path: string): AclppFlight {
  const { flights, segments } = readYaml(path);
  const [[name, source]] = Object.entries(flights);
  const legs = Object.entries(source.legs)
    .map(([leg, fields]) => ({ ...fields, ...parseAirports(leg) }))
    .sort((a, b) => (a.sequence ?? 1) - (b.sequence ?? 1));
  const ulds = convertUlds(segments, legs[0].from);
  const [flight, day] = name.split("-");
  // The source's costs contain rounding errors, some of them negative.
  const sumField = (field: string) =>
    Math.abs(Number(legs.reduce((sum, leg) => sum + (leg[field] ?? 0), 0).toFixed(2)));
  const file = {
    version: 1,
    flight,
    date: new Date(`${day.replace(/[A-Z]+/, " $& 20")} UTC`).toISOString().slice(0, 10),
    aircraft: source.aircraft_type,
    units: UNITS,
    legs: legs.map(({ from, to, est_fuel_weight: takeOff, extra_fuel_cost_factor: trimCost }) => ({
      from,
      to,
      fuel: { takeOff, trip: Math.round(TRIP_FUEL_FRACTION * takeOff) },
      trimCost,
    })),
    rehandlingCost: REHANDLING_COST,
    load: [...ulds.values()],
  };
  const published = {
    trim: sumField("extra_fuel_cost"),
    rehandling: sumField("extra_handling_cost_after"),
    legs: legs.map(({ loaded_ulds: loaded }) =>
      Object.fromEntries(
        Object.entries(loaded).map(([position, { segment, uld }]) => [
          ulds.get(`${segment} ${uld}`).id,
          toPositionId(position),
        ]),
      ),
    ),
  };
  return { name: `${set}/${name}`, path, file: omitUndefined(file), published };
}

const omitUndefined = (data) => JSON.parse(JSON.stringify(data));

/** Converts every flight of `base`, and every second flight of `high` in name order. */
export function convertAclpp(checkout: string): AclppDataSet {
  const convertSet = (set: string, stride: number) =>
    readdirSync(join(checkout, set))
      .filter((name) => name.endsWith(".yaml"))
      .sort()
      .filter((_, index) => index % stride === 0)
      .map((name) => convertFlight(set, join(checkout, set, name)));
  return {
    aircraft: parseAircraft(omitUndefined(convertAircraft(join(checkout, "masterdata")))),
    base: convertSet("base", 1),
    high: convertSet("high", 2),
  };
}
