// The load message, in the layout of AHM 583.

import type { LegDocumentModel } from "../model/document-model.ts";
import { formatFlightAndDay } from "../model/heading.ts";
import { filterByDestination, formatCategoryTotals, type LegModel, sumByCompartment } from "../model/leg.ts";
import { sumTrafficWeight } from "../model/load.ts";
import {
  buildCompartmentKeys,
  formatInlineAircraftNotice,
  formatMessageType,
  formatPassengerCounts,
  formatRemarks,
  formatUnitLine,
  NIL,
} from "./common-lines.ts";
import { buildMessage, formatNameField, type Paragraph, wrapFields, wrapWithPrefix } from "./message.ts";

function formatDestinationLines(model: LegModel, destination: string): Paragraph {
  const placements = filterByDestination(model, destination);
  const weight = sumTrafficWeight(placements);
  const passengers = model.passengers.getHeadCount(destination);
  const specialFields = placements.flatMap(({ codes, slot, weight }) =>
    codes.map((code) => `.${code}/${slot.id}/${weight}`),
  );
  if (weight === 0 && passengers.total === 0 && specialFields.length === 0) {
    return [`-${destination}.NIL`];
  }
  const compartments = sumByCompartment(placements).map(buildCompartmentKeys(model).formatSubtotal);
  const loadLines = wrapFields([
    `-${destination}.${formatPassengerCounts(passengers)}`,
    `.T${weight}`,
    // The main deck field is the only one that the format writes without a slash.
    ...compartments.map((compartment) => `.${compartment.replace(/^MD\//, "MD")}`),
    `.PAX/${passengers.seated.join("/")}.PAD${"/0".repeat(passengers.seated.length)}`,
  ]);
  return [...loadLines, ...wrapFields(specialFields)];
}

function formatCategoryLines(model: LegModel, destination: string): Paragraph {
  return wrapWithPrefix(formatCategoryTotals(filterByDestination(model, destination)), `SI ${destination} `);
}

/** An SI line for a cabin with several classes, when the destination lines have only totals. */
function formatClassLines({ flight, leg, passengers }: LegModel): Paragraph {
  const classes = new Set(flight.aircraft.cabinZones.flatMap((zone) => zone.classes.map(({ name }) => name)));
  const classCounts = leg.passengers.byClass?.map(({ name, seated }) => `${name}/${seated}`) ?? [];
  const hasSeveralClasses = Math.max(classes.size, classCounts.length) > 1;
  if (passengers.total === 0 || !hasSeveralClasses || passengers.getHeadCount(leg.to).seated.length > 1) {
    return [];
  }
  const aboard = classCounts.length > 0 ? `. Aboard ${classCounts.join(" ")}` : "";
  return wrapWithPrefix(`are all classes together${aboard}`, "SI PAX ");
}

/** The lines after the flight line, which the loadsheet also contains. */
export function formatLoadMessageBody(model: LegModel): Paragraph[] {
  const { flight, leg, legIndex, destinations, passengers } = model;
  const mayHaveTransitPassengers =
    !leg.passengers.byDestination && passengers.total > 0 && flight.legs[legIndex + 1]?.passengers.weight > 0;
  return [
    ...destinations.map((destination) => formatDestinationLines(model, destination)),
    ...destinations.map((destination) => formatCategoryLines(model, destination)),
    formatClassLines(model),
    mayHaveTransitPassengers ? [`SI PAX TO ${leg.to} INCLUDE ANY IN TRANSIT`] : [],
    ...buildCompartmentKeys(model).explanations,
  ];
}

export function renderLdm(model: LegDocumentModel): string {
  const registration = formatNameField("REG", model.flight.registration);
  const version = formatNameField("VERSION", model.flight.configuration);
  // Parsers require numbers for the crew. 0/0 cannot be mistaken for a real count.
  const crew = model.crew || "0/0";
  const fields = [formatFlightAndDay(model), registration.field || NIL, version.field || NIL, crew];
  const heading = [...formatMessageType(model, "LDM"), fields.join(".")];
  return buildMessage(heading, [
    ...formatLoadMessageBody(model),
    [`SI ${formatUnitLine(model)}`],
    registration.overflow,
    version.overflow,
    model.crew === "" ? ["SI CREW NOT GIVEN"] : [],
    formatInlineAircraftNotice(model),
    formatRemarks(model),
  ]);
}
