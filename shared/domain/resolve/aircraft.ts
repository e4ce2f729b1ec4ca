import type { Aircraft, Door, Slot } from "../aircraft.ts";
import { type AircraftFile, aircraftFileSchema } from "../aircraft-file.ts";
import { checkUniqueIds, type PathReporter, resolveReference } from "../diagnostic-collector.ts";
import { convertQuantities } from "../dimensions.ts";
import { groupBy } from "../group-by.ts";
import type { Units } from "../units.ts";
import { type FleetWeights, resolveFleet } from "./airframes.ts";
import { type Cabins, resolveCabins } from "./cabins.ts";
import { type EnvelopeTable, resolveEnvelopeTables } from "./envelopes.ts";
import { resolveLimits } from "./limits.ts";
import { linkSlots } from "./neighbours.ts";
import { type Restraint, resolveRestraints } from "./restraints.ts";
import { resolveEnds, resolveSlotEntries } from "./slots.ts";
import {
  resolveAdjacentGap,
  resolveDryIce,
  resolveSegregation,
  resolveUnloadOrder,
  type UnloadRanks,
} from "./special-load.ts";
import { resolveStabiliserTrims } from "./stabiliser.ts";
import { type FuelSystem, resolveFuelSystem } from "./tanks.ts";
import { resolveTarget, resolveTippingLimit } from "./target.ts";
import { indexUldTypes, resolveUldTypes, type UldTypesByName } from "./uld-types.ts";

/** An aircraft in a flight's units, with the additional data needed to resolve its flights. */
export interface ResolvedAircraft extends FleetWeights, Cabins {
  aircraft: Aircraft;
  units: Units;
  envelopeTables: EnvelopeTable[];
  fuel: FuelSystem;
  restraints: Map<string, Restraint>;
  unloadRanks: UnloadRanks;
  types: UldTypesByName;
  slotsById: Map<string, Slot[]>;
}

export function resolveAircraft(inputFile: AircraftFile, units: Units, root: PathReporter): ResolvedAircraft {
  const file = convertQuantities(aircraftFileSchema, inputFile, inputFile.units, units);
  file.units = { ...inputFile.units, weight: units.weight, length: units.length };
  const fleet = resolveFleet(file, root);
  const target = resolveTarget(file, inputFile.units.length, root.at("target"));
  const envelopeTables = resolveEnvelopeTables(file, root);
  const fuel = resolveFuelSystem(file, root);
  const uldTypes = resolveUldTypes(file, root.at("uldTypes"));
  const types = indexUldTypes(uldTypes);
  const slotEntries = resolveSlotEntries(file, root, types);
  linkSlots(slotEntries, uldTypes);
  const slots = slotEntries.map((slotEntry) => slotEntry.slot);
  const slotsById = groupBy(slots, (slot) => slot.id);
  const cabins = resolveCabins(file, root);
  const aircraft: Aircraft = {
    id: file.id,
    name: file.name,
    revision: file.revision,
    mac: file.mac,
    index: file.index,
    target,
    uldTypes,
    slots,
    limits: resolveLimits(file, inputFile.units.length, root.at("limits"), slotEntries),
    segregation: resolveSegregation(file, root.at("segregation")),
    adjacentGap: resolveAdjacentGap(file),
    dryIce: resolveDryIce(file, root.at("dryIce"), slots),
    cabinZones: cabins.cabinZones,
    doors: resolveDoors(file, slots, root.at("doors")),
    stabiliserTrims: resolveStabiliserTrims(file, root),
    tippingLimit: resolveTippingLimit(file, root.at("tippingLimit")),
    noLimit: resolveNoLimit(file, fleet, envelopeTables, root.at("noLimit")),
    maxFuelImbalance: file.maxFuelImbalance,
    fuelSaving: file.fuelSaving,
    lastMinuteChange: file.lastMinuteChange,
    zeroFuelWeightAllowance: file.zeroFuelWeightAllowance,
    documents: resolveDocuments(file, root.at("documents")),
  };
  return {
    aircraft,
    units,
    ...fleet,
    ...cabins,
    envelopeTables,
    fuel,
    restraints: resolveRestraints(file, slotsById, root.at("restraints")),
    unloadRanks: resolveUnloadOrder(file, root.at("unloadOrder")),
    types,
    slotsById,
  };
}

function resolveDoors({ doors = [] }: AircraftFile, slots: Slot[], reporter: PathReporter): Door[] {
  checkUniqueIds(reporter, doors);
  const decks = groupBy(slots, (slot) => slot.deck);
  doors.forEach((door, index) => {
    resolveReference(reporter.at(index, "deck"), door.deck, decks, "deck");
    resolveEnds(door, door.from, reporter.at(index));
  });
  return doors;
}

function resolveNoLimit(
  { noLimit }: AircraftFile,
  fleet: FleetWeights,
  tables: EnvelopeTable[],
  reporter: PathReporter,
): Aircraft["noLimit"] {
  const { maxWeights = [], envelopes = [] } = noLimit ?? {};
  const airframes = [fleet.airframe, ...fleet.registrations.values()];
  for (const state of maxWeights.filter((name) => airframes.some((tail) => tail.maxWeights[name]))) {
    reporter.at("maxWeights").report("noLimit.contradicted", { state, kind: "maximum weight" });
  }
  for (const state of envelopes.filter((name) => tables.some(({ states }) => states.includes(name)))) {
    reporter.at("envelopes").report("noLimit.contradicted", { state, kind: "envelope" });
  }
  return { maxWeights, envelopes };
}

function resolveDocuments(file: AircraftFile, reporter: PathReporter): Aircraft["documents"] {
  file.documents?.cg?.forEach((notation, index) => {
    if (notation !== "arm" && file[notation] === undefined) {
      reporter.at("cg", index).report("documents.cgFormatUndefined", { format: notation });
    }
  });
  return file.documents;
}
