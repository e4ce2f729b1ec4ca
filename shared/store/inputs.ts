// An input as submitted, and as parsed.

import { mergeDiagnostics } from "../domain/diagnostics/format.ts";
import type { FormattedDiagnostic } from "../domain/diagnostics/schema.ts";
import type { FlightFile, FlightFileItem } from "../domain/flight-file.ts";
import type { Placement, Plan } from "../domain/plan.ts";
import type { ListKind } from "../input/index.ts";

export interface EncodedFile {
  name?: string;
  base64: string;
}

export type InputPlacement = Omit<Placement, "weight">;

/** Placements chosen by a user. */
export interface ManualPlacements {
  /** One array for each leg. */
  placements?: InputPlacement[][];
  /** The reasons for the items that `placements` omit. */
  leftBehind?: Plan["leftBehind"];
}

/** The list that a newer one replaces: its kind and, if it comes from a stop after the origin, that airport. */
export type ListName = ListKind | `${ListKind} ${string}`;

export function getListKind(name: ListName): ListKind {
  return name.split(" ")[0] as ListKind;
}

export interface SubmittedInput extends ManualPlacements {
  /** The flight file or, if `list` is set, a list to merge into a stored flight. */
  flight: EncodedFile;
  list?: ListName;
  load?: EncodedFile;
  mapping?: EncodedFile;
  /** The client's diagnostics from parsing the file that this flight was made from. */
  diagnostics?: FormattedDiagnostic[];
  /** As `diagnostics`, from a client that sends only messages. */
  warnings?: string[];
}

/** The stored aircraft that a flight names. `version` is undefined if the aircraft had no data. */
export interface AircraftVersion {
  id: string;
  version?: string;
}

/** The fields that fix an item on a position, or off the aircraft. */
export type ItemPin = Pick<FlightFileItem, "position" | "offloaded" | "loaded">;

/** A pin set by a controller. It persists across load lists. */
export interface ControllerPin {
  id: string;
  pin: ItemPin;
  /** The item's pin in the load list. A new list with the same value does not override `pin`. */
  listPin: ItemPin;
}

/** The parsed flight, with the lists, pins and last minute changes merged into it since. */
export interface ParsedInput {
  flight: FlightFile;
  /** From parsing the flight file. */
  diagnostics: FormattedDiagnostic[];
  /** From parsing each merged list. */
  listDiagnostics?: Partial<Record<ListName, FormattedDiagnostic[]>>;
  /** The ids of the items that each list supplied. */
  listItemIds?: Partial<Record<ListName, string[]>>;
  pins?: ControllerPin[];
  /** The flight has inline aircraft data under a stored aircraft's id. */
  ownAircraft?: true;
  /** The first release stored no warnings, but stored the input from which they can be parsed again. */
  source?: SubmittedInput;
}

export function listInputDiagnostics(input: ParsedInput): FormattedDiagnostic[] {
  const { diagnostics, listDiagnostics = {} } = input;
  return mergeDiagnostics(diagnostics, ...Object.values(listDiagnostics).map((list = []) => list));
}
