// Reads a CPM or a UWS as a flight's load.

import { isSameFlightNumber } from "../../domain/flight-number.ts";
import { groupBy } from "../../domain/group-by.ts";
import { assignGeneratedIds } from "../generated-ids.ts";
import type { FlightContext, RawInput } from "../types.ts";
import { omitUndefinedFields } from "../types.ts";
import { buildMessageEntries, type MessageEntry } from "./entries.ts";
import { addDiagnostic, type LoadMessage, parseLoadMessage } from "./message.ts";
import { reconcileLoad } from "./stray-load.ts";

function checkUnits(message: LoadMessage, { weightUnit }: FlightContext): void {
  const mismatch = message.units.find(({ unit }) => unit !== weightUnit);
  if (mismatch && (weightUnit === "kg" || weightUnit === "lb")) {
    const { line, unit } = mismatch;
    addDiagnostic(message, line, "message.otherUnit", { received: unit, expected: weightUnit });
  }
}

/** An inbound flight's CPM is a valid list for the onward flight. A UWS is valid for one flight only. */
function checkMessageFlight(message: LoadMessage, context: FlightContext): void {
  const { name, flightLine } = message;
  if (!flightLine || !context.flight || !context.date) {
    return;
  }
  const { flight, day, station } = flightLine;
  const isThisFlight = isSameFlightNumber(flight, context.flight) && day === Number(context.date.slice(8));
  const isOnRoute = station === undefined || context.stops.slice(0, -1).includes(station);
  if (name === "UWS" && !(isThisFlight && isOnRoute)) {
    const parameters = { flight, day, station: isOnRoute ? undefined : station };
    addDiagnostic(message, undefined, "message.otherFlight", parameters);
  } else if (!isThisFlight) {
    addDiagnostic(message, undefined, "message.possiblyOtherFlight", { flight, day });
  }
}

/** If a CPM has no station, load destined for this flight's origin shows that it is from a previous station. */
function isFromPreviousStation(message: LoadMessage, entries: MessageEntry[], stops: string[]): boolean {
  const station = message.flightLine?.station;
  if (message.name !== "CPM" || stops.length === 0) {
    return false;
  }
  return station === undefined
    ? stops.lastIndexOf(stops[0]) === 0 && entries.some(({ item }) => item.to === stops[0])
    : !stops.slice(0, -1).includes(station);
}

function selectTransitEntries(entries: MessageEntry[], message: LoadMessage, origin: string): MessageEntry[] {
  const unloadedIds = entries.filter(({ item }) => item.to === origin).map(({ item }) => item.id);
  const station = message.flightLine?.station;
  addDiagnostic(message, undefined, "message.inboundLoad", { station, origin, unloadedIds });
  return entries.filter(({ item }) => item.to !== origin);
}

function assignStation(entries: MessageEntry[], message: LoadMessage, stops: string[]): MessageEntry[] {
  const from = message.flightLine?.station;
  if (from === undefined || stops.indexOf(from) < 1) {
    return entries;
  }
  const code = message.name === "CPM" ? "message.cpmFromStop" : "message.uwsFromStop";
  addDiagnostic(message, undefined, code, { station: from });
  return entries.map(({ line, item }) => ({ line, item: { ...item, from } }));
}

/** A CPM from Trimline uses NOTE remarks for data that has no field, such as an off-centre CG. */
function reportUnreadNotes(entries: MessageEntry[], message: LoadMessage): void {
  const ids = new Set(entries.map(({ item }) => item.id));
  for (const { number, text } of message.remarks) {
    const [, id, note] = /^NOTE (\S+) (.+)/.exec(text) ?? [];
    if (ids.has(id)) {
      addDiagnostic(message, number, "message.noteNotRead", { text: note }, [id]);
    }
  }
}

export function readMessageInput(format: "cpm" | "uws", text: string, context: FlightContext): RawInput {
  const message = parseLoadMessage(format === "cpm" ? "CPM" : "UWS", text);
  reconcileLoad(message);
  const allEntries = buildMessageEntries(message, context);
  assignGeneratedIds(allEntries.map(({ item }) => item));
  const entriesByLine = groupBy(allEntries, ({ line }) => line as number | undefined);
  for (const diagnostic of message.diagnostics.filter(({ itemIds }) => itemIds?.length === 0)) {
    diagnostic.itemIds = entriesByLine.get(diagnostic.location?.line)?.map(({ item }) => item.id);
  }
  checkUnits(message, context);
  checkMessageFlight(message, context);
  const isInbound = isFromPreviousStation(message, allEntries, context.stops);
  const entries = isInbound
    ? selectTransitEntries(allEntries, message, context.stops[0])
    : assignStation(allEntries, message, context.stops);
  reportUnreadNotes(entries, message);
  const getLine = (index: unknown): number | undefined => entries[Number(index)]?.line;
  const { total, ...flightReference } = message.flightLine ?? {};
  return {
    kind: "loadList",
    data: { load: entries.map(({ item }) => omitUndefinedFields(item)) },
    locate({ path = [], related, parameters, ...diagnostic }) {
      const [, index, field = ""] = path;
      return {
        ...diagnostic,
        parameters: field === "type" ? { ...parameters, messageType: message.name } : parameters,
        location: { line: getLine(index), heading: field === "to" ? "destination" : String(field) },
        related: related && { location: { file: `the ${message.name}`, line: getLine(related.path?.[1]) } },
      };
    },
    diagnostics: message.diagnostics,
    flightReference,
    isInbound,
  };
}
