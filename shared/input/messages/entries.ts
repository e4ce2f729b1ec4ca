// Converts a message's load lines to items.

import type { AircraftFile } from "../../domain/aircraft-file.ts";
import { createDiagnostic } from "../../domain/diagnostics/diagnostic.ts";
import { BULK, CREW_BAGS } from "../../domain/flight.ts";
import type { FlightFileItem } from "../../domain/flight-file.ts";
import { sum } from "../../domain/sum.ts";
import { type FlightContext, toAlphanumeric } from "../types.ts";
import type { LoadLine } from "./load-line.ts";
import type { LoadMessage } from "./message.ts";
import { addDiagnostic } from "./message.ts";

type MessageItem = Omit<FlightFileItem, "position"> & { position?: string | Record<string, number> };

export interface MessageEntry {
  line: number;
  item: MessageItem;
}

// Remarks that Trimline writes for data that has no field in a CPM line.
const BULK_REMARK = /^BULK ([A-Z0-9-]+)\/([A-Z0-9-]+)\/(\d+)(?:\/(\d+)PCS)?$/;
const FLOATING = /^FLOAT-?\d+$/;
const TYPE_REMARK = /^TYPE ([A-Z0-9-]+)\/(\S+)$/;

function matchRemarks(pattern: RegExp, { remarks }: LoadMessage): string[][] {
  return remarks.flatMap(({ text }) => (pattern.test(text) ? [pattern.exec(text)?.slice(1) ?? []] : []));
}

/**
 * Teletype drops the case and punctuation of a type id. If several types match, returns undefined so that the position
 * decides.
 */
function resolveTypeName(name: string | undefined, aircraft: AircraftFile | undefined): string | undefined {
  const ids = (aircraft?.uldTypes ?? []).map(({ id }) => id);
  if (name === undefined || ids.includes(name)) {
    return name;
  }
  const matchingIds = ids.filter((id) => toAlphanumeric(id) === toAlphanumeric(name));
  return matchingIds.length > 1 ? undefined : (matchingIds[0] ?? name);
}

/** Adds a bulk entry, or merges it into an item that already has pieces in another hold. */
function addBulk(
  entries: MessageEntry[],
  entry: MessageEntry,
  splitItemsById: Map<string, MessageItem>,
  pieces?: number,
): void {
  const { item } = entry;
  const hold = String(item.position);
  const existingItem = splitItemsById.get(item.id);
  if (pieces && existingItem && typeof existingItem.position === "object" && !existingItem.position[hold]) {
    existingItem.weight += item.weight;
    existingItem.pieces = (existingItem.pieces ?? 0) + pieces;
    existingItem.position[hold] = pieces;
    return;
  }
  if (pieces) {
    splitItemsById.set(item.id, Object.assign(item, { pieces, position: { [hold]: pieces } }));
  }
  entries.push(entry);
}

/** A line does not specify which share a code applies to, so every share gets all codes. */
function buildCommonFields({ position, codes }: LoadLine, aircraft?: AircraftFile): Partial<MessageItem> {
  const holds = (aircraft?.holds ?? []).map(({ id }) => id);
  const isOnlyHold = /^(?:BULK|BLK)$/.test(position) && holds.length === 1;
  return {
    position: isOnlyHold ? holds[0] : position.replace(FLOATING, "") || undefined,
    codes: codes.length > 0 ? codes : undefined,
  };
}

function buildHazardFields({ codeValues }: LoadLine): Partial<MessageItem> {
  const radioactive = ["RRY", "RRW"].filter((code) => code in codeValues);
  const goods = radioactive.map((code) => ({ code, transportIndex: codeValues[code] }));
  return { dryIce: codeValues.ICE, dangerousGoods: goods.length > 0 ? goods : undefined };
}

/** A ULD with load for several stations is unloaded at the first of them. */
function buildUldFields(load: LoadLine, message: LoadMessage, stops: string[]): Omit<MessageItem, "id"> {
  const destinations = [...new Set(load.shares.map(({ destination = "" }) => destination))];
  const to = stops.find((stop) => destinations.includes(stop)) ?? destinations[0];
  if (destinations.length > 1) {
    addDiagnostic(message, load.line, "message.severalDestinations", { destinations, airport: to }, []);
  }
  const { category } = load.shares.find((share) => share.category !== CREW_BAGS) ?? load.shares[0];
  return { weight: sum(load.shares.map(({ weight = 0 }) => weight)), to, category };
}

/** An empty `itemIds` is filled in from the line, once the items have their ids. */
function reportLine({ line, unknownCodes, isProvisional }: LoadLine, message: LoadMessage): void {
  if (unknownCodes.length > 0) {
    addDiagnostic(message, line, "message.unknownCode", { codes: unknownCodes }, []);
  }
  if (isProvisional) {
    addDiagnostic(message, line, "message.provisionalWeight", {}, []);
  }
}

export function buildMessageEntries(message: LoadMessage, context: FlightContext): MessageEntry[] {
  const { aircraft } = context;
  const types = new Map(matchRemarks(TYPE_REMARK, message).map(([id, type]) => [id, type]));
  const bulkNames = matchRemarks(BULK_REMARK, message);
  const splitItemsById = new Map<string, MessageItem>();
  const entries: MessageEntry[] = [];
  let bulkCount = 0;
  for (const load of message.load.filter(({ shares, error }) => shares.length > 0 || error)) {
    const { line, position, id } = load;
    const acceptedTypes = new Set(
      aircraft?.positions.filter((entry) => entry.id === position).flatMap((entry) => entry.types),
    );
    const error =
      load.error ?? (!id && acceptedTypes.size > 1 && createDiagnostic("message.uldMissing", { position }));
    if (error) {
      const location = { line, heading: position && `-${position.slice(0, 16)}` };
      message.diagnostics.push({ ...error, location });
      continue;
    }
    reportLine(load, message);
    const common = buildCommonFields(load, aircraft);
    if (id || acceptedTypes.size > 0) {
      const isTypeOnly = !id || (/^[A-Z][A-Z\d][A-Z]$/.test(id) && !types.has(id));
      const type = id ? resolveTypeName(types.get(id), aircraft) : [...acceptedTypes][0];
      const uld = { ...buildUldFields(load, message, context.stops), ...common, ...buildHazardFields(load) };
      entries.push({ line, item: { id: id ?? "ULD", type, madeUpId: isTypeOnly || undefined, ...uld } });
      continue;
    }
    for (const [index, { weight = 0, destination: to, category, pieces }] of load.shares.entries()) {
      const [hold, name, namedWeight, namedPieces] = bulkNames[bulkCount++] ?? [];
      const isNamed = hold === position && Number(namedWeight) === weight;
      const shareFields = {
        ...(isNamed ? { id: name } : { id: BULK, madeUpId: true }),
        ...(index === 0 && buildHazardFields(load)),
      };
      const item = {
        type: BULK,
        weight,
        to,
        category,
        pieces: pieces || undefined,
        ...shareFields,
        ...common,
      };
      if (weight > 0) {
        const pieceCount = isNamed && namedPieces ? Number(namedPieces) : undefined;
        addBulk(entries, { line, item }, splitItemsById, pieceCount);
      } else if (load.codes.length > 0) {
        addDiagnostic(message, line, "message.codesWithoutWeight", { codes: load.codes });
      }
    }
  }
  return entries;
}
