// Converts baggage counts to items: one bulk item, or evenly packed ULDs.

import type { UldType } from "../aircraft.ts";
import { INVALID_TEXT, type PathReporter } from "../diagnostic-collector.ts";
import { buildNameHint } from "../diagnostics/name-hint.ts";
import { messageId } from "../fields.ts";
import { BAGGAGE, BULK } from "../flight.ts";
import type { FlightFile, FlightFileItem } from "../flight-file.ts";
import { INPUT_LIMITS } from "../input-limits.ts";
import { mapOptional } from "./cg.ts";
import { findTypesByName } from "./item-type.ts";
import type { FlightSetup } from "./setup.ts";
import { findWeightOutlier } from "./typical-weights.ts";
import { isBulk } from "./uld-types.ts";

type BaggageLot = NonNullable<FlightFile["baggage"]>[number];

/** Returns the flight with its baggage appended to `load`, and a reporter for each item's source path. */
export function packBaggage(
  inputFile: FlightFile,
  setup: FlightSetup | undefined,
  root: PathReporter,
): { file: FlightFile; reporters: PathReporter[] } {
  const reporters = inputFile.load.map(({ id }, index) =>
    root.at("load", index).addSubject({ itemIds: id === INVALID_TEXT ? undefined : [id] }),
  );
  if (inputFile.baggage === undefined || setup === undefined) {
    return { file: inputFile, reporters };
  }
  const { baggage, ...file } = inputFile;
  const load = [...file.load];
  const ids = new Set(load.map((item) => item.id));
  for (const [index, lot] of baggage.entries()) {
    const reporter = root.at("baggage", index);
    const items = lot.count > 0 ? packLot(lot, setup, reporter) : [];
    if (load.length + items.length > INPUT_LIMITS.items) {
      reporter.report("baggage.tooManyItems", { maxCount: INPUT_LIMITS.items });
      break;
    }
    const invalidItem = items.find(
      ({ id }) => lot.id !== INVALID_TEXT && (ids.has(id) || !messageId.safeParse(id).success),
    );
    if (invalidItem) {
      const { id } = invalidItem;
      reporter.at("id").report(ids.has(id) ? "baggage.idInUse" : "baggage.idTooLong", { id });
    }
    const outlier =
      lot.weight && findWeightOutlier("bag", lot.weight / lot.count, setup.resolved.units.weight);
    if (outlier && items.length > 0) {
      const itemIds = items.map(({ id }) => id);
      reporter.report("baggage.weightOutsideRange", { ...outlier, count: lot.count }, { itemIds });
    }
    for (const item of items) {
      ids.add(item.id);
      load.push(item);
      reporters.push(reporter.addSubject({ itemIds: [item.id] }));
    }
  }
  // If the flight has no volume unit, bag volumes are in the aircraft's, so the returned file must declare that unit.
  const { volume } = setup.resolved.units;
  const units = setup.resolved.bagVolume === undefined ? file.units : { ...file.units, volume };
  return { file: { ...file, units, load }, reporters };
}

function packLot(lot: BaggageLot, setup: FlightSetup, reporter: PathReporter): FlightFileItem[] {
  const { count, weight, type = BULK, category = BAGGAGE, id: explicitId, ...rest } = lot;
  const idParts = ["BAG", category === BAGGAGE ? [] : category, lot.from ?? [], lot.to ?? []];
  const id = explicitId ?? idParts.flat().join("-");
  const bagWeight = weight === undefined ? setup.weights.bag : weight / count;
  if (bagWeight === undefined) {
    reporter.at("weight").report("baggage.weightMissing");
    return [];
  }
  // Checked bags must fly with their passengers.
  const common = { ...rest, category, mustFly: true };
  if (isBulk(type)) {
    const volume = mapOptional(setup.resolved.bagVolume, (bagVolume) => count * bagVolume);
    const totalWeight = weight ?? count * bagWeight;
    return [{ id, type: BULK, weight: totalWeight, pieces: count, ...(volume && { volume }), ...common }];
  }
  const uldType = selectBaggageUldType(type, setup, reporter.at("type"));
  if (uldType === undefined) {
    return [];
  }
  const { tare, maxBags, maxWeight } = uldType;
  const bagsPerUld = Math.max(1, Math.min(maxBags, Math.floor((maxWeight - tare) / bagWeight)));
  const uldCount = Math.ceil(count / bagsPerUld);
  if (uldCount > 1 && lot.position !== undefined) {
    reporter.at("position").report("baggage.severalUldsOnPosition", { uldCount });
  }
  return Array.from({ length: uldCount }, (_, index) => {
    const bags = Math.floor(count / uldCount) + (index < count % uldCount ? 1 : 0);
    const uldId = uldCount === 1 ? id : `${id}-${index + 1}`;
    return { id: uldId, type: uldType.id, weight: tare + bags * bagWeight, bags, ...common };
  });
}

function selectBaggageUldType(
  name: string,
  { resolved }: FlightSetup,
  reporter: PathReporter,
): (UldType & { tare: number; maxBags: number }) | undefined {
  const matches = findTypesByName(name, resolved);
  if (matches.length !== 1) {
    const ids = resolved.aircraft.uldTypes.map((type) => type.id);
    reporter.report("baggage.unknownType", { type: name, ...buildNameHint(name, [...ids, BULK]) });
    return undefined;
  }
  const { tare, maxBags, id } = matches[0];
  if (tare === undefined || maxBags === undefined) {
    reporter.report("baggage.typeDataMissing", { type: id });
    return undefined;
  }
  return { ...matches[0], tare, maxBags };
}
