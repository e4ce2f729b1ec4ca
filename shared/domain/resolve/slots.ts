import type { Hold, Position, Slot } from "../aircraft.ts";
import type { AircraftFile, AircraftFileHold, AircraftFilePosition } from "../aircraft-file.ts";
import { INVALID_TEXT, type PathReporter, resolveReferences } from "../diagnostic-collector.ts";
import { groupBy } from "../group-by.ts";
import { INPUT_LIMITS } from "../input-limits.ts";
import { resolveStationArm } from "./cg.ts";
import type { UldTypesByName } from "./uld-types.ts";

/** A resolved slot with its entry in the file and a reporter for that entry's path. */
export interface SlotEntry<Kind extends Slot = Slot> {
  slot: Kind;
  entry: Kind extends Position ? AircraftFilePosition : AircraftFileHold;
  arm: number;
  reporter: PathReporter;
}

export function resolveSlotEntries(
  file: AircraftFile,
  root: PathReporter,
  types: UldTypesByName,
): SlotEntry[] {
  const holdEntries = file.holds ?? [];
  const restrictedCodes = collectAllowedCodes([...file.positions, ...holdEntries], root);

  const positions = file.positions.map((entry, index): SlotEntry<Position> => {
    const reporter = root.at("positions", index);
    const arm = resolveStationArm(file, reporter, entry);
    const acceptedTypes = resolveReferences(reporter.at("types"), entry.types, types, "ULD type").flat();
    const slot: Position = {
      kind: "position",
      index,
      ...resolveSlotFields(entry, arm, reporter, restrictedCodes),
      types: [...new Set(acceptedTypes.map((type) => type.id))],
      orientation: entry.orientation,
    };
    return { slot, entry, arm, reporter };
  });

  const holds = holdEntries.map((entry, index): SlotEntry<Hold> => {
    const reporter = root.at("holds", index);
    const arm = resolveStationArm(file, reporter, entry);
    if (entry.maxVolume !== undefined && file.units.volume === undefined) {
      reporter.at("maxVolume").report("aircraft.volumeUnitMissing");
    }
    const slot: Hold = {
      kind: "hold",
      index: positions.length + index,
      ...resolveSlotFields(entry, arm, reporter, restrictedCodes),
      maxVolume: entry.maxVolume,
    };
    return { slot, entry, arm, reporter };
  });

  const slotEntries: SlotEntry[] = [...positions, ...holds];
  if (slotEntries.length === 0) {
    root.at("positions").report("aircraft.noSlots");
  }
  checkRepeatedIds(slotEntries);
  checkLateralArms(slotEntries, root);
  return slotEntries;
}

function collectAllowedCodes(entries: AircraftFileHold[], root: PathReporter): Set<string> {
  const codes = new Set(entries.flatMap((entry) => entry.allowCodes ?? []));
  if (codes.size <= INPUT_LIMITS.listEntries) {
    return codes;
  }
  root.report("aircraft.tooManyAllowCodes", { maxCount: INPUT_LIMITS.listEntries });
  return new Set();
}

function checkLateralArms(slotEntries: SlotEntry[], root: PathReporter): void {
  const incompleteEntries = slotEntries.filter(({ entry }) => entry.side && entry.lateralArm === undefined);
  if (incompleteEntries.length > 0) {
    const slotIds = [...new Set(incompleteEntries.map(({ slot }) => slot.id))];
    root.report("slot.lateralArmMissing", { slotIds });
  }
}

function resolveSlotFields(
  entry: AircraftFileHold,
  arm: number,
  reporter: PathReporter,
  restrictedCodes: Set<string>,
): Omit<Hold, "kind" | "index"> {
  const allowedCodes = entry.allowCodes ?? [];
  const forbiddenCodes = entry.forbidCodes ?? [];
  const codes = forbiddenCodes.filter((code) => code !== INVALID_TEXT && allowedCodes.includes(code));
  if (codes.length > 0) {
    reporter.at("forbidCodes").report("slot.codeAllowedAndForbidden", { codes: codes });
  }
  const unlistedCodes = [...restrictedCodes].filter((code) => !allowedCodes.includes(code));
  return {
    id: entry.id,
    deck: entry.deck,
    compartment: entry.compartment,
    arm,
    lateralArm: entry.lateralArm ?? 0,
    side: resolveSide(entry, reporter),
    ends: resolveEnds(entry, arm, reporter),
    maxWeight: entry.maxWeight,
    maxHeight: entry.maxHeight,
    crushableOnly: entry.crushableOnly ?? false,
    accessible: entry.accessible ?? false,
    forbiddenCodes: [...new Set([...forbiddenCodes, ...unlistedCodes])],
    excludes: [],
    doorPath: [],
    blockedBy: [],
  };
}

function resolveSide({ side, lateralArm }: AircraftFileHold, reporter: PathReporter): Slot["side"] {
  if (!lateralArm) {
    return side;
  }
  const impliedSide = lateralArm < 0 ? "left" : "right";
  if (side && side !== impliedSide) {
    reporter.at("lateralArm").report("slot.sideContradictsLateralArm", { lateralArm, side });
  }
  return impliedSide;
}

export function resolveEnds(
  { id, from, to }: { id: string; from?: number; to?: number },
  arm: number,
  reporter: PathReporter,
): Slot["ends"] {
  if (from === undefined || to === undefined) {
    if (from !== to) {
      reporter.at(from === undefined ? "from" : "to").report("ends.incomplete");
    }
    return undefined;
  }
  if (from >= to) {
    reporter.at("to").report("ends.reversed", { from, to });
  } else if (arm < from || arm > to) {
    reporter.report("ends.armOutside", { id, arm, from, to });
  }
  return { from, to };
}

function checkRepeatedIds(slotEntries: SlotEntry[]): void {
  for (const [id, group] of groupBy(slotEntries, (slotEntry) => slotEntry.slot.id)) {
    const seenTypes = new Set<string>();
    for (const [index, { slot, reporter }] of id === INVALID_TEXT ? [] : group.entries()) {
      const types = slot.kind === "position" ? slot.types : [];
      const duplicateType = types.find((type) => seenTypes.has(type));
      const subject = { related: { path: group[0].reporter.path } };
      if (index > 0 && slot.kind === "hold") {
        reporter.at("id").report("id.repeated", { id }, subject);
      } else if (duplicateType !== undefined) {
        reporter.at("id").report("position.repeatedForType", { id, type: duplicateType }, subject);
      }
      for (const type of types) {
        seenTypes.add(type);
      }
    }
  }
}
