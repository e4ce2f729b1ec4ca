// Flight and plan fixtures for the document tests and benchmark.

import { readFileSync } from "node:fs";
import { checkPinnedLoading } from "../../../shared/checker/index.ts";
import type { Flight } from "../../../shared/domain/flight.ts";
import { parseAircraft, parseFlight } from "../../../shared/domain/parse.ts";
import type { Plan } from "../../../shared/domain/plan.ts";
import { applyPreviousPlan } from "../../../shared/domain/previous/index.ts";
import {
  createBulk,
  createFlight,
  createHold,
  createLeg,
  createPosition,
  createUld,
  type FlightFields,
} from "../../support/factories.ts";

export interface FlightWithPlan {
  flight: Flight;
  plan: Plan;
}

export const FIRST_EDITION = { edition: 1, time: new Date("2026-03-01T09:15:00Z") };

/** Builds a flight whose items all have positions, and checks it to produce the plan. */
export function createCheckedFlight(fields: FlightFields = {}): FlightWithPlan {
  const flight = createFlight(fields);
  return { flight, plan: checkPinnedLoading(flight) };
}

export function parseExampleFlight(name: string): Flight {
  const readExample = (path: string) =>
    JSON.parse(readFileSync(new URL(`../../../examples/${path}.json`, import.meta.url), "utf8"));
  const file = readExample(`flights/${name}`);
  return parseFlight(file, parseAircraft(readExample(`aircraft/${file.aircraft}`))).flight;
}

export const INJECTED_CPM_LINE = "-A/PAG99999XX/ZZZ/1/C";
export const HOSTILE_TEXT = `<script>alert("x")</script> 'Łódź' Ωμέγα Жук 東京 \u202e\r\n${INJECTED_CPM_LINE}\nNNNN`;
export const LONG_TEXT = `${"W".repeat(250)} ${"word ".repeat(49)}last`;

/** Builds a flight with `text` or `longText` in every free-text field. */
export function createHostileFlight(text = HOSTILE_TEXT, longText = LONG_TEXT): FlightWithPlan {
  const goods = {
    shippingName: longText,
    // Digits in these two fields would be parsed as a hazard class or UN number.
    class: text.replace(/\d/g, "#"),
    unNumber: text.replace(/\d/g, "#"),
    packingGroup: text,
    netQuantity: text,
    code: "RFL",
  };
  return createCheckedFlight({
    registration: text,
    configuration: longText,
    commander: text,
    preparedBy: longText,
    remarks: `${text}\n${longText}`,
    aircraft: {
      revision: text,
      positions: [
        createPosition("A", 900, { compartment: text, deck: text }),
        createPosition("B", 1100, { compartment: longText }),
      ],
      limits: [text, longText].map((id) => ({ id, kind: "cumulative", positions: ["A", "B"], max: 4000 })),
      stabiliserTrim: { unit: text, table: [800, 1200].map((arm) => ({ arm, trim: arm / 200 })) },
    },
    load: [
      createUld("PAG10001XX", 1500, {
        position: "A",
        codes: ["AVI"],
        description: text,
        dangerousGoods: [goods],
      }),
      createUld("PAG10002XX", 1400, { position: "B", codes: ["PER"], description: longText }),
    ],
  });
}

/**
 * A wide-body with arms but no ends, carrying 45 ULDs with 16-character ids and 60 loose items for three stops.
 * Containers are loaded two abreast, overlapping a pallet position.
 */
export function createCrowdedFlight(): FlightWithPlan {
  const createPosition = (id: string, arm: number, type: string, deck: string, side?: "left" | "right") => ({
    ...{ id, arm, deck, side, types: [type], maxWeight: 3000 },
    compartment: deck === "main" ? "MD" : arm < 3000 ? "1" : "3",
  });
  const createPositionPair = (name: string, arm: number, type: string, deck: string) => [
    createPosition(`${name}L`, arm, type, deck, "left"),
    createPosition(`${name}R`, arm, type, deck, "right"),
  ];
  const positions = [
    ...[..."ABCDEFGHJKLMP"].flatMap((name, row) => createPositionPair(name, 900 + 328 * row, "PMC", "main")),
    createPosition("T", 5130, "PMC", "main"),
    ...[1, 2, 3, 4].flatMap((row) => createPositionPair(`1${row}`, 1300 + 158 * row, "AKE", "lower")),
    ...[1, 2, 3, 4, 5].flatMap((row) => createPositionPair(`3${row}`, 3800 + 158 * row, "AKE", "lower")),
  ];
  const stops = ["BBB", "CCC", "DDD"];
  const ulds = positions.map(({ id, types: [type] }, index) =>
    createUld(`${type}-CONSIGN-${1000 + index}`, 1001 + 7 * index, {
      type,
      position: id,
      to: stops[index % 3],
      codes: ["RFL", "CAO", "PER"].slice(0, Math.max(0, (index % 7) - 3)),
    }),
  );
  const looseItems = Array.from({ length: 60 }, (_, index) =>
    createBulk(`PARCEL-${index}`, 10, { position: "5", to: stops[index % 3] }),
  );
  return createCheckedFlight({
    legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC"), createLeg("CCC", "DDD")],
    aircraft: {
      dryOperating: { weight: 120_000, arm: 3100 },
      maxWeights: { zeroFuel: 200_000 },
      mac: { leadingEdge: 2900, length: 750 },
      target: { arm: 3100 },
      envelopes: {},
      uldTypes: [
        { id: "PMC", length: 317.5, width: 243.8, maxWeight: 6800 },
        { id: "AKE", length: 153.4, width: 156.2, maxWeight: 1588 },
      ],
      positions: [
        ...positions,
        { ...createPosition("11P", 1540, "PMC", "lower"), overlaps: ["11L", "11R", "12L", "12R"] },
      ],
      holds: [createHold("5", 4900, { from: undefined, to: undefined })],
    },
    load: [...ulds, ...looseItems],
  });
}

/** Builds a changed flight whose previous plan is `previous.plan`. */
export function createRevisedFlight(previous: FlightWithPlan, fields: FlightFields): FlightWithPlan {
  const flight = applyPreviousPlan(createFlight(fields), previous.plan);
  return { flight, plan: checkPinnedLoading(flight) };
}
