// Assigns schema fields to form tabs. An unassigned field goes on the tab with `isDefault`, so every field is editable.

import type { FlightFile } from "../../shared/domain/flight-file.ts";
import { formatRoute } from "../format.ts";
import { type FieldPath, listFieldNames } from "./schema.ts";

export interface FormTab {
  title: string;
  groups: { legend?: string; paths: FieldPath[] }[];
}

interface TabLayout {
  names: string[];
  isDefault?: boolean;
  /** Show the legs' fields before the flight-level fields. */
  legsFirst?: boolean;
}

/** Tabs for flight-level and leg-level fields. */
const FLIGHT_TABS = {
  Flight: {
    names: ["registration", "configuration", "commander", "preparedBy", "departure", "emergencyPhone"],
    isDefault: true,
  },
  Passengers: {
    legsFirst: true,
    names: [
      "standardWeights",
      "passengers",
      "classes",
      "destinations",
      "supernumeraries",
      "baggage",
      "passengerWeights",
    ],
  },
  "Crew and pantry": { names: ["crewCode", "pantryCode", "crew", "adjustments"] },
  Fuel: { names: ["fuel", "plannedZeroFuelWeight"] },
  Planning: { names: ["moveCost", "rehandlingCost", "unloadOrderCost", "options", "trimCost", "distance"] },
} satisfies Record<string, TabLayout>;

const ITEM_TABS: Record<string, TabLayout> = {
  Item: {
    names: [
      "id",
      "type",
      "weight",
      "pieces",
      "height",
      "volume",
      "from",
      "to",
      "category",
      "codes",
      "priority",
      "mustFly",
      "description",
    ],
  },
  "Dangerous goods": { names: ["airWaybill", "dryIce", "dangerousGoods"] },
  "Size and CG": { names: ["length", "width", "cgOffset", "contactArea", "floating"] },
  More: { names: [], isDefault: true },
};

/** Fields that identify the flight or have dedicated controls. */
const HIDDEN_FLIGHT_FIELDS = [
  "$schema",
  "version",
  "flight",
  "date",
  "aircraft",
  "units",
  "legs",
  "load",
  "from",
  "to",
];
const HIDDEN_ITEM_FIELDS = ["position", "offloaded", "loaded", "madeUpId"];

export type FlightTabName = keyof typeof FLIGHT_TABS;

function listTabPaths(
  tab: TabLayout,
  tabs: TabLayout[],
  hiddenNames: string[],
  file: unknown,
  root: FieldPath,
): FieldPath[] {
  const fieldNames = listFieldNames(file, root);
  const assignedNames = [...hiddenNames, ...tabs.flatMap(({ names }) => names)];
  const unassignedNames = tab.isDefault ? fieldNames.filter((name) => !assignedNames.includes(name)) : [];
  return [...tab.names.filter((name) => fieldNames.includes(name)), ...unassignedNames].map((name) => [
    ...root,
    name,
  ]);
}

/** Omits the first `departedCount` legs, which are read-only. */
export function buildFlightTabs(file: FlightFile, departedCount: number): FormTab[] {
  const flightGroup = { legend: file.legs.length > 1 ? "All legs" : undefined, root: [] };
  const legs = file.legs
    .map((leg, index) => ({ legend: formatRoute([leg]), root: ["legs", index] }))
    .slice(departedCount);
  return Object.entries<TabLayout>(FLIGHT_TABS).map(([title, tab]) => ({
    title,
    groups: (tab.legsFirst ? [...legs, flightGroup] : [flightGroup, ...legs])
      .map(({ legend, root }) => ({
        legend,
        paths: listTabPaths(tab, Object.values(FLIGHT_TABS), HIDDEN_FLIGHT_FIELDS, file, root),
      }))
      .filter(({ paths }) => paths.length > 0),
  }));
}

export function buildItemTabs(file: FlightFile, index: number): FormTab[] {
  return Object.entries(ITEM_TABS).map(([title, tab]) => ({
    title,
    groups: [
      { paths: listTabPaths(tab, Object.values(ITEM_TABS), HIDDEN_ITEM_FIELDS, file, ["load", index]) },
    ],
  }));
}
