import type { UldType } from "../aircraft.ts";
import type { AircraftFile } from "../aircraft-file.ts";
import { checkUniqueIds, type PathReporter } from "../diagnostic-collector.ts";
import { BULK } from "../flight.ts";

/** The ULD types for each id and alias. Several types may share an alias, but an id takes precedence over aliases. */
export type UldTypesByName = Map<string, UldType[]>;

export function resolveUldTypes(file: AircraftFile, reporter: PathReporter): UldType[] {
  checkUniqueIds(reporter, file.uldTypes);
  return file.uldTypes.map((type, index) => {
    const aliases = type.aliases ?? [];
    if ([type.id, ...aliases].some(isBulk)) {
      reporter.at(index).report("uldType.reservedName");
    }
    if (Number(type.tare) > type.maxWeight) {
      const weights = { tare: Number(type.tare), maxWeight: type.maxWeight };
      reporter.at(index, "tare").report("uldType.tareAboveMaxWeight", weights);
    }
    return { ...type, aliases };
  });
}

export function isBulk(type: string): boolean {
  return type.trim().toUpperCase() === BULK;
}

export function indexUldTypes(types: UldType[]): UldTypesByName {
  const typesByName: UldTypesByName = new Map();
  for (const type of types) {
    for (const alias of new Set(type.aliases)) {
      typesByName.set(alias, [...(typesByName.get(alias) ?? []), type]);
    }
  }
  for (const type of types) {
    typesByName.set(type.id, [type]);
  }
  return typesByName;
}
