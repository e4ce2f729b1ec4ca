// The container and pallet message, in the layout of AHM 587.

import type { Aircraft } from "../../domain/aircraft.ts";
import type { Flight } from "../../domain/flight.ts";
import { groupBy } from "../../domain/group-by.ts";
import { listDistinct } from "../model/distinct.ts";
import type { LegDocumentModel } from "../model/document-model.ts";
import { formatFlightAndDay } from "../model/heading.ts";
import { listPartShipments, type PrintedPlacement, sumGrossWeight } from "../model/load.ts";
import { describeOversizeLoad, hasOverhang } from "../model/oversize-loads.ts";
import { listEmptySlots, listSlotsInOrder } from "../model/slots.ts";
import { toField } from "./characters.ts";
import { formatInlineAircraftNotice, formatMessageType, formatUnitLine, NIL } from "./common-lines.ts";
import {
  buildMessage,
  formatNameField,
  MAX_LINE_LENGTH,
  type Paragraph,
  wrapFields,
  wrapWithPrefix,
} from "./message.ts";

function formatPositionLines({ slot, item, destination, weight, codes }: PrintedPlacement): Paragraph {
  const fields = [slot.id, ...(slot.kind === "hold" ? [] : [item.id]), destination, weight, item.category];
  return wrapFields([
    `-${fields.join("/")}`,
    ...listDistinct(hasOverhang(slot) ? [...codes, "OHG"] : codes).map((code) => `.${code}`),
  ]);
}

/** A bulk line has no field for the id or piece count, so an SI line lists them. */
function formatBulkLines({ slot, item, weight, pieces }: PrintedPlacement): Paragraph {
  return [`SI BULK ${slot.id}/${item.id}/${weight}${item.pieces > 1 ? `/${pieces}PCS` : ""}`];
}

/** A ULD line has no type field, so an SI line gives the type if the ULD id does not imply it. */
function formatTypeLines(aircraft: Aircraft, { item }: PrintedPlacement): Paragraph {
  const typeCode = /^([A-Z]{3})\d{4,5}[A-Z0-9]{2,3}$/.exec(item.id)?.[1];
  const matchingTypes = aircraft.uldTypes.filter(({ id, aliases }) =>
    [id, ...aliases].some((name) => typeCode !== undefined && name.toUpperCase().startsWith(typeCode)),
  );
  const line = `SI TYPE ${item.id}/${toField(item.type)}`;
  const isImplied = matchingTypes.length === 1 && matchingTypes[0].id === item.type;
  // A type name that is too long for one line is omitted; the position implies the type.
  return isImplied || line.length > MAX_LINE_LENGTH ? [] : [line];
}

/** Details that the next station needs for unloading. */
function formatHandlingNote(flight: Flight, placement: PrintedPlacement): Paragraph {
  const details = [
    ...(placement.item.ballast ? ["ballast"] : []),
    ...(placement.slot.oversizeLoad ? describeOversizeLoad(flight, placement) : []),
  ];
  return wrapWithPrefix(details.join(", "), `SI NOTE ${placement.item.id} `);
}

export function renderCpm(model: LegDocumentModel): string {
  const { flight, leg, placements } = model;
  const registration = formatNameField("REG", flight.registration);
  const byPosition = groupBy(placements, (placement) => placement.slot.id);
  const { aircraft } = flight;
  const listed = new Set([...listEmptySlots(aircraft, placements), ...placements.map(({ slot }) => slot)]);
  const ids = listDistinct(listSlotsInOrder(aircraft).flatMap((slot) => (listed.has(slot) ? slot.id : [])));
  const fields = [formatFlightAndDay(model), registration.field || NIL, sumGrossWeight(placements), leg.from];
  const partShipments = listPartShipments(placements);
  const heading = [...formatMessageType(model, "CPM"), fields.join(".")];
  return buildMessage(heading, [
    ...ids.flatMap((id) => byPosition.get(id)?.map(formatPositionLines) ?? [[`-${id}/N`]]),
    [`SI ${formatUnitLine(model)}`],
    ...placements.map((load) =>
      load.slot.kind === "hold" ? formatBulkLines(load) : formatTypeLines(aircraft, load),
    ),
    ...placements.map((placement) => formatHandlingNote(flight, placement)),
    partShipments.map(({ item, pieces }) => `SI PART ${item.id} ${pieces} OF ${item.pieces} PCS`),
    registration.overflow,
    formatInlineAircraftNotice(model),
  ]);
}
