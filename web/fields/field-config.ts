// Labels, placeholders and choices that the schema does not provide.

import { BULK } from "../../shared/domain/flight.ts";
import type { Draft } from "../editing/draft.ts";
import { getQualifiedName } from "./labels.ts";
import type { FieldPath } from "./schema.ts";

export interface FieldConfig {
  label?: string;
  /** The default value or the expected format. */
  placeholder?: string;
  /** The selectable values, or a table's row names. */
  listChoices?(draft: Draft, isBulk: boolean): string[];
  /** Collapse the field while it is empty. */
  isCollapsed?: boolean;
  /** Whether to show the field. A field with a value or an error is always shown. */
  isApplicable?(draft: Draft, isBulk: boolean): boolean;
}

const isMultiLeg = ({ flight }: Draft): boolean => flight.legs.length > 1;
const isBulkItem = (_: Draft, isBulk: boolean): boolean => isBulk;
const listIds = (entries: { id: string }[] = []): string[] => entries.map(({ id }) => id);
const listCabinZones = ({ flight }: Draft): string[] => listIds(flight.aircraft.cabinZones);
const listOrigins = ({ flight }: Draft): string[] => flight.legs.map(({ from }) => from);
const listDestinations = ({ flight }: Draft): string[] => flight.legs.map(({ to }) => to);
const listItemTypes = ({ flight }: Draft): string[] => [...listIds(flight.aircraft.uldTypes), BULK];
const listClasses = ({ flight }: Draft): string[] =>
  flight.aircraft.cabinZones.flatMap((zone) => zone.classes.map(({ name }) => name));
const listConditions = ({ aircraftFile }: Draft): string[] =>
  aircraftFile.envelopeTables?.flatMap((table) => table.condition ?? table.unless ?? []) ?? [];

/** Configures a field whose choices come from the aircraft data. The field is hidden if there are none. */
function createChoiceConfig(listChoices: (draft: Draft) => string[]): FieldConfig {
  return { listChoices, isApplicable: (draft) => listChoices(draft).length > 0 };
}

/** Keyed by field name, or by `group.field`. */
const FIELD_CONFIGS: Record<string, FieldConfig> = {
  // No default: as in a file, a new ULD's type is inferred from its id.
  "load.type": { placeholder: "As its id begins", listChoices: listItemTypes },
  "load.weight": { label: "Gross weight" },
  "load.pieces": { placeholder: "1", isApplicable: isBulkItem },
  "load.volume": { isApplicable: isBulkItem },
  "load.height": { placeholder: "Its type's" },
  "load.category": { placeholder: "C" },
  "load.codes": { label: "Handling codes" },
  "load.priority": { placeholder: "None; 1 is highest" },
  "load.value": { placeholder: "Its weight" },
  "load.aboard": {
    listChoices: ({ flight }, isBulk) =>
      listIds(flight.aircraft.slots.filter(({ kind }) => (kind === "hold") === isBulk)),
  },
  "load.nextTo": { listChoices: ({ flight }) => listIds(flight.items) },
  "load.dryIce": { label: "Dry ice, net" },
  "load.cgOffset": { placeholder: "0; negative is forward" },
  "load.minPieces": { placeholder: "All fly together", isApplicable: isBulkItem },
  from: { placeholder: "The origin", listChoices: listOrigins, isApplicable: isMultiLeg },
  to: { placeholder: "The last stop", listChoices: listDestinations, isApplicable: isMultiLeg },
  floating: { label: "Floating: tied down on no position" },
  "floating.deck": { listChoices: ({ flight }) => flight.aircraft.slots.map(({ deck }) => deck) },
  "dangerousGoods.netQuantity": { placeholder: "In one package: 5 L" },
  "dangerousGoods.code": { label: "Handling code" },

  registration: { listChoices: ({ aircraftFile }) => Object.keys(aircraftFile.registrations ?? {}) },
  configuration: { listChoices: ({ aircraftFile }) => Object.keys(aircraftFile.cabinVersions ?? {}) },
  crewCode: createChoiceConfig(({ aircraftFile }) => Object.keys(aircraftFile.crewCodes ?? {})),
  pantryCode: createChoiceConfig(({ aircraftFile }) => Object.keys(aircraftFile.pantryCodes ?? {})),
  standardWeights: createChoiceConfig(({ aircraftFile }) => Object.keys(aircraftFile.standardWeights ?? {})),
  missingRestraints: {
    isCollapsed: true,
    ...createChoiceConfig(({ aircraftFile }) => listIds(aircraftFile.restraints)),
  },
  conditions: createChoiceConfig(listConditions),
  departure: { placeholder: "2027-03-01T14:35:00+01:00" },
  // Set by the Finalise action. Shown only so that a value from a file can be cleared.
  final: { isApplicable: () => false },
  distance: { label: "Distance (km)" },
  maxWeights: { isCollapsed: true },
  objective: { isCollapsed: true },
  outOfService: { label: "Positions out of service" },
  adjustments: { label: "Adjustments, such as pantry" },
  passengers: createChoiceConfig(listCabinZones),
  passengerWeights: { label: "The flight's own standard weights", isCollapsed: true },
  classes: { label: "Seats taken, by class", ...createChoiceConfig(listClasses) },
  destinations: {
    label: "Passengers by destination",
    isCollapsed: true,
    listChoices: listDestinations,
    isApplicable: isMultiLeg,
  },
  supernumeraries: { isApplicable: (draft) => listCabinZones(draft).length > 0 },
  "supernumeraries.zone": { listChoices: listCabinZones },
  baggage: { label: "Add bags by count" },
  "baggage.type": { placeholder: BULK, listChoices: listItemTypes },
  "baggage.weight": { placeholder: "Standard weight" },
  "fuel.tanks": {
    label: "In each tank, if not in the usual order",
    isCollapsed: true,
    listChoices: ({ aircraftFile }) => listIds(aircraftFile.tanks),
  },
  "fuel.ballastTank": { listChoices: ({ aircraftFile }) => listIds(aircraftFile.tanks) },
  "fuel.by": { placeholder: "weight" },
  rehandlingCost: { placeholder: "130" },
  unloadOrderCost: { placeholder: "130" },
  moveCost: { placeholder: "130" },
  timeLimit: { label: "Time limit (s)" },
};

export function getFieldConfig(path: FieldPath): FieldConfig {
  const key = path.at(-1);
  const name = [getQualifiedName(path), String(key)].find((candidate) =>
    Object.hasOwn(FIELD_CONFIGS, candidate),
  );
  return typeof key === "string" && name ? FIELD_CONFIGS[name] : {};
}
