// Remaining capacity: for each pair of airports and each load type, the maximum weight that a safe plan can add to the
// booked load. HiGHS solves it as a mixed integer program, and the checker validates the plan behind every value.

import type { Capacity, CapacityRow } from "../../domain/capacity.ts";
import { BULK, type Flight, type Item } from "../../domain/flight.ts";
import { formatList } from "../../domain/format.ts";
import { groupBy } from "../../domain/group-by.ts";
import { buildLoadingFromPlan } from "../../domain/loading.ts";
import { type ParsedFlight, parseFlight } from "../../domain/parse.ts";
import { isSafe } from "../../domain/plan.ts";
import { convertVolume, convertWeight } from "../../domain/units.ts";
import { Deadline } from "../deadline.ts";
import { type Solution, solveFlight } from "../index.ts";
import { sortItemsCanonically } from "../model/canonical.ts";
import { minBy } from "../numeric.ts";
import { DEFAULT_PARAMETERS, type SolverParameters } from "../parameters.ts";
import { explainLimit } from "./binding-limits.ts";
import { createCapacityQuery } from "./extra-load.ts";
import { fillGreedily } from "./fill.ts";
import { maximiseExtraLoad } from "./program.ts";
import { buildCapacityRow } from "./row.ts";

/** In seconds, for the whole table. */
export const DEFAULT_TIME_LIMIT = 20;

/** In kg/m³. Extra bulk is given this density, so that a hold with no free volume accepts none. */
const STEEL_DENSITY = 7850;

const UNPROVEN_MESSAGE = "The search stopped before it proved the maximum, so the capacity may be higher.";

/** `parsed.flight` must already include its previous plan. Blocks the calling thread. */
export async function findCapacity(
  parsed: ParsedFlight,
  timeLimit: number = DEFAULT_TIME_LIMIT,
  parameters: SolverParameters = DEFAULT_PARAMETERS,
): Promise<Capacity> {
  const deadline = new Deadline(1000 * timeLimit);
  const baseFlight = removeCosts(sortItemsCanonically(parsed.flight));
  const settings = {
    effort: "quick",
    deadline: deadline.scaleRemaining(0.3),
    finalDeadline: deadline,
    onStage: () => {},
  } as const;
  const plan = await solveFlight(baseFlight, settings, parameters);
  const items = baseFlight.items.map((item) =>
    isBooked(item) ? { ...item, mustFly: true, minPieces: undefined } : item,
  );
  const flight = { ...baseFlight, items };
  const shortfall = explainShortfall(baseFlight, plan);
  const booked = shortfall === undefined ? buildLoadingFromPlan(flight, plan) : undefined;
  const queries = listTemplateItems(parsed).map((template) => createCapacityQuery(flight, template));
  const summary = {
    units: plan.units,
    bookedFlies: booked !== undefined,
    diagnostics: plan.diagnostics ?? [],
    warnings: plan.warnings,
  };
  if (!booked) {
    const capacity = queries.map((query) => buildCapacityRow(query, undefined, shortfall ?? ""));
    return { ...summary, capacity };
  }
  // Fill every row greedily first, so that a slow MIP cannot leave a later row empty.
  const initialLoads = queries.map((query) =>
    fillGreedily(query, { booked, weights: query.slotRanges.map(() => 0) }, deadline),
  );
  const { timeMultiplier, mipTimeFraction } = parameters.capacity;
  const capacity: CapacityRow[] = [];
  for (const [index, query] of queries.entries()) {
    const start = initialLoads[index];
    const timeFraction = Math.min(1, timeMultiplier / (queries.length - index)) * mipTimeFraction;
    const result = await maximiseExtraLoad(query, start, parameters, deadline.scaleRemaining(timeFraction));
    const load = result.load === start ? start : fillGreedily(query, result.load, deadline);
    const sentences = [explainLimit(query, load), !result.isProven && UNPROVEN_MESSAGE];
    capacity.push(buildCapacityRow(query, load, sentences.filter(Boolean).join(" ")));
  }
  return { ...summary, capacity };
}

function isBooked(item: Item): boolean {
  return !item.offloaded && !item.ballast;
}

/** Only safety matters for capacity, so trim, handling and tidiness are not optimised. */
function removeCosts(flight: Flight): Flight {
  return {
    ...flight,
    legs: flight.legs.map((leg) => ({ ...leg, trimCost: 0 })),
    rehandlingCost: 0,
    unloadOrderCost: 0,
    options: { ...flight.options, objective: undefined, replan: "afresh", tidy: false },
  };
}

/** Returns undefined if `plan` is safe and loads every booked item. */
function explainShortfall({ items }: Flight, plan: Solution): string | undefined {
  if (!isSafe(plan)) {
    return plan.conflict?.message ?? "No safe plan of the booked load was found within the time limit.";
  }
  const booked = new Set(items.filter(isBooked).map(({ id }) => id));
  const leftBehind = plan.leftBehind
    .filter(({ id }) => booked.has(id))
    .map(({ id, pieces }) => (pieces === undefined ? id : `${pieces} pieces of ${id}`));
  return leftBehind.length > 0
    ? `The booked load cannot all fly: ${formatList(leftBehind)} would stay behind.`
    : undefined;
}

/** A general cargo item for each row, parsed like the flight's own items. */
function listTemplateItems({ file, aircraftFile, flight }: ParsedFlight): Item[] {
  const { weight, volume } = flight.units;
  const types = [...flight.aircraft.uldTypes, { id: BULK, maxWeight: 1 }];
  const load = types.map(({ id, maxWeight }) => ({ id: `New ${id}`, type: id, weight: maxWeight }));
  const volumePerWeight =
    volume && convertVolume(convertWeight(1, weight, "kg") / STEEL_DENSITY, "m3", volume);
  const templates = parseFlight({ ...file, load }, aircraftFile)
    .flight.items.slice(0, load.length)
    .map((template) => (template.uldType ? template : { ...template, volume: volumePerWeight }));
  return listLegRanges(flight).flatMap((legs) => templates.map((template) => ({ ...template, ...legs })));
}

/** If the route visits an airport twice, each pair of airports uses its shortest range of legs. */
function listLegRanges({ legs }: Flight): Pick<Item, "firstLeg" | "lastLeg">[] {
  const ranges = legs.flatMap((_, firstLeg) =>
    [...legs.keys()].slice(firstLeg).map((lastLeg) => ({ firstLeg, lastLeg })),
  );
  const byPair = groupBy(
    ranges.filter(({ firstLeg, lastLeg }) => legs.length === 1 || legs[firstLeg].from !== legs[lastLeg].to),
    ({ firstLeg, lastLeg }) => `${legs[firstLeg].from}-${legs[lastLeg].to}`,
  );
  return [...byPair.values()].map((group) => minBy(group, (range) => range.lastLeg - range.firstLeg));
}
