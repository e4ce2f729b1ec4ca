// Each position, hold and door against its ranges, its own ends, its ULD types, its neighbours and its mirror image.

import type { Hold, Position, Slot } from "../aircraft.ts";
import { inferSide } from "../footprint/index.ts";
import { groupBy } from "../group-by.ts";
import { convertVolume } from "../units.ts";
import { computeLength, createSpan, type PlausibilityContext, type Unit } from "./context.ts";
import { RangeValidator } from "./range-validator.ts";
import { type PlausibleRange, RANGES } from "./ranges.ts";

/** In chords. A smaller overlap is the rounding of a manual. */
const OVERLAP_TOLERANCE = 0.01;

type SlotGetter = (slot: Slot) => number | undefined;

const getLateralOffset: SlotGetter = (slot) => Math.abs(slot.lateralArm) || undefined;

export function checkSlots(context: PlausibilityContext): void {
  const { aircraft, file, lengthUnit } = context;
  checkNameSpelling(context, "deck");
  checkNameSpelling(context, "compartment");
  const slotsByArm = aircraft.slots.toSorted((a, b) => a.arm - b.arm);
  const rows = groupBy(slotsByArm, getRowKey);
  for (const slot of aircraft.slots) {
    const path =
      slot.kind === "hold" ? ["holds", slot.index - file.positions.length] : ["positions", slot.index];
    const validator = new RangeValidator(context, path, slot.kind, slot.id);
    checkSlot(slot, validator);
    checkMirrorSlot(slot, validator);
    if (slot.kind === "position") {
      checkPosition(slot, validator);
    } else {
      checkHold(slot, validator);
    }
    checkNeighbours(slot, rows.get(getRowKey(slot)) ?? [], validator);
  }
  checkDoorPaths(context);
  for (const [index, { id, from, to }] of aircraft.doors.entries()) {
    const validator = new RangeValidator(context, ["doors", index], "door", id);
    validator.checkValue(RANGES.absolute.doorWidth, "width", to - from, lengthUnit);
  }
}

/** Two spellings are two decks or compartments, and a limit on one does not count the other. */
function checkNameSpelling({ aircraft, root }: PlausibilityContext, field: "deck" | "compartment"): void {
  const namesByKey = new Map<string, string>();
  for (const name of new Set(aircraft.slots.map((slot) => slot[field]))) {
    const key = (field === "deck" ? name.replace(/[\s_-]/g, "") : name).toLowerCase();
    const otherName = namesByKey.get(key);
    if (otherName !== undefined) {
      root.report("aircraft.inconsistentNames", { field, names: [otherName, name] });
    }
    namesByKey.set(key, name);
  }
}

/** One wrong `deck` affects the door path of every slot behind that slot, so only the first mismatch is reported. */
function checkDoorPaths({ aircraft: { slots }, root }: PlausibilityContext): void {
  for (const { kind, id, deck, doorPath } of slots) {
    const other = doorPath.map((index) => slots[index]).find((blocker) => blocker.deck !== deck);
    if (other) {
      root.report("slot.blockedAcrossDecks", { kind, id, deck, otherId: other.id, otherDeck: other.deck });
      return;
    }
  }
}

function checkSlot(slot: Slot, validator: RangeValidator): void {
  const { dryCg, dryWeight, lengthUnit } = validator.context;
  const { kind, id, side, arm, ends } = slot;
  const sideById = inferSide({ ...slot, side: undefined });
  if (sideById && side && side !== sideById) {
    validator.reporter.report("slot.sideContradictsId", { kind, id, side });
  }
  // An arm outside its ends is reported when the aircraft is resolved.
  if (ends && arm >= ends.from && arm <= ends.to) {
    const [from, to] = RANGES.fraction[`${kind}Arm`].map(
      (share) => ends.from + share * (ends.to - ends.from),
    );
    validator.checkArm([0, 0], "arm", arm, { name: "ends", from, to });
  }
  validator.checkArm(RANGES.offset.stationFromDryCg, "arm", arm, dryCg);
  validator.checkRatio(RANGES.dryWeightRatio.slotMaxWeight, "maxWeight", slot.maxWeight, dryWeight);
  validator.checkValue(RANGES.absolute.slotHeight, "maxHeight", slot.maxHeight, lengthUnit);
  validator.checkValue(RANGES.absolute.lateralArm, "lateralArm", getLateralOffset(slot), lengthUnit);
}

/** Compares a position with the ULD types that it accepts, in either orientation. */
function checkPosition(position: Position, validator: RangeValidator): void {
  const { aircraft, lengthUnit, weightUnit } = validator.context;
  const types = aircraft.uldTypes.filter(({ id }) => position.types.includes(id));
  const maxWeight = Math.max(...types.map((type) => type.maxWeight));
  const shorterSide = Math.max(...types.map(({ length, width }) => Math.min(length, width)));
  const typeWeight = { name: "ULD type's maxWeight", value: maxWeight, unit: weightUnit };
  const typeSide = { name: "ULD type's shorter side", value: shorterSide, unit: lengthUnit };
  validator.checkRatio(RANGES.ratio.positionToUldMaxWeight, "maxWeight", position.maxWeight, typeWeight);
  validator.checkRatio(RANGES.ratio.positionToUldSide, "length", computeLength(position.ends), typeSide);
}

function checkHold(hold: Hold, validator: RangeValidator): void {
  const { aircraft, chord, units, weightUnit } = validator.context;
  const { id, deck, side, ends, maxWeight, maxVolume } = hold;
  const density = maxVolume && maxWeight / maxVolume;
  const metricSize = weightUnit.metricSize / convertVolume(1, units.volume ?? "m3", "m3");
  const densityUnit = { symbol: `${units.weight}/${units.volume}`, metricSize };
  validator.checkValue(RANGES.absolute.holdDensity, "maxWeight per volume", density, densityUnit);
  const overlappingHold = aircraft.slots
    .slice(0, hold.index)
    .find(
      (other) =>
        other.kind === "hold" &&
        other.deck === deck &&
        other.side === side &&
        other.ends &&
        ends &&
        Math.min(other.ends.to, ends.to) - Math.max(other.ends.from, ends.from) > OVERLAP_TOLERANCE * chord,
    );
  if (overlappingHold) {
    validator.reporter.report("hold.overlapsHold", { id, otherId: overlappingHold.id });
  }
}

/** Two slots whose ids differ only in a final L and R are mirror images. */
function checkMirrorSlot(left: Slot, validator: RangeValidator): void {
  const { lengthUnit, slotsById, weightUnit } = validator.context;
  const joinTypes = (slot: Slot): string => (slot.kind === "position" ? slot.types.join() : "");
  const right = slotsById
    .get(left.id.replace(/L$/, "R"))
    ?.find((slot) => joinTypes(slot) === joinTypes(left));
  if (!right || right === left || !left.side || !right.side) {
    return;
  }
  const compareField = (name: string, getValue: SlotGetter, unit = lengthUnit): void => {
    const reference = { name: `${right.id} ${name}`, value: getValue(right), unit };
    validator.checkRatio(RANGES.ratio.leftToRightSlot, name, getValue(left), reference);
  };
  const rightArm = createSpan(`${right.id} arm`, right.arm);
  validator.checkArm(RANGES.offset.leftFromRightSlot, "arm", left.arm, rightArm);
  compareField("maxWeight", (slot) => slot.maxWeight, weightUnit);
  compareField("maxHeight", (slot) => slot.maxHeight);
  compareField("length", (slot) => computeLength(slot.ends));
  compareField("lateralArm", getLateralOffset);
}

/** The slots of a row are of one kind, and follow each other along a deck. */
function getRowKey(slot: Slot): string {
  return JSON.stringify([slot.deck, slot.side, slot.kind === "position" && slot.types]);
}

/** Compares a slot with the nearer in value of its two neighbours in `row`, unless it lies between them. */
function checkNeighbours(slot: Slot, row: Slot[], validator: RangeValidator): void {
  const { lengthUnit, weightUnit } = validator.context;
  const start = Math.max(0, Math.min(row.indexOf(slot) - 1, row.length - 3));
  const neighbours = row.slice(start, start + 3).filter((other) => other !== slot);
  const compareField = (range: PlausibleRange, name: string, getValue: SlotGetter, unit: Unit): void => {
    const value = getValue(slot);
    const values = neighbours.flatMap((other) => getValue(other) || []);
    if (value && values.length > 0) {
      const nearest = Math.min(Math.max(value, Math.min(...values)), Math.max(...values));
      // Of only two slots, either may be the end of a row, which is often much weaker.
      const bounds: PlausibleRange = values.length > 1 ? range : [range[0], 1 / range[0]];
      validator.checkRatio(bounds, name, value, { name: `neighbour's ${name}`, value: nearest, unit });
    }
  };
  if (slot.kind === "position") {
    compareField(RANGES.ratio.heightToNeighbour, "maxHeight", (other) => other.maxHeight, lengthUnit);
    compareField(RANGES.ratio.positionToNeighbour, "maxWeight", (other) => other.maxWeight, weightUnit);
  } else {
    const symbol = `${weightUnit.symbol}/${lengthUnit.symbol}`;
    const unit = { symbol, metricSize: weightUnit.metricSize / lengthUnit.metricSize };
    const computeLoad = ({ maxWeight, ends }: Slot): number => maxWeight / Number(computeLength(ends));
    compareField(RANGES.ratio.holdToNeighbour, "maxWeight per length", computeLoad, unit);
  }
}
