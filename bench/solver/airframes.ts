// A synthetic narrow-body and wide-body freighter, similar in size to those in the paper. Units are kg and cm.

import type { AircraftFile, AircraftFilePosition } from "../../shared/domain/aircraft-file.ts";

type ArmRange = [from: number, to: number];

/** A row of positions for one ULD type along a deck: on the centre line, or in pairs at ±`lateralArm`. */
interface PositionRow {
  name: string;
  deck: "main" | "lower";
  type: string;
  pitch: number;
  lateralArm?: number;
}

export interface SyntheticAirframe {
  emptyWeight: number;
  payload: number;
  /** Arm of the wing's centre. `chord` is the mean chord. */
  wingArm: number;
  chord: number;
  fuel: number;
  decks: Record<PositionRow["deck"], ArmRange[]>;
  /** Maximum running load of each deck over the wing, in kg/cm. */
  runningLoad: Record<PositionRow["deck"], number>;
  /** Positions are taken from these rows in order, up to the required count. */
  rows: PositionRow[];
}

export const ULD_TYPES: AircraftFile["uldTypes"] = [
  { id: "PAG", length: 224, width: 318, tare: 100, maxWeight: 6030 },
  { id: "PMC", length: 244, width: 318, tare: 110, maxWeight: 6800 },
  { id: "PLA", length: 153, width: 318, tare: 80, maxWeight: 3175 },
  { id: "AKE", length: 153, width: 156, tare: 70, maxWeight: 1588 },
  { id: "AKH", length: 153, width: 156, tare: 80, maxWeight: 1134 },
];

export const NARROW_BODY: SyntheticAirframe = {
  emptyWeight: 53_000,
  payload: 31_000,
  wingArm: 2420,
  chord: 510,
  fuel: 32_000,
  decks: {
    main: [[650, 4060]],
    lower: [
      [1000, 1800],
      [2900, 3700],
    ],
  },
  runningLoad: { main: 19, lower: 7.5 },
  rows: [
    { name: "A", deck: "main", type: "PAG", pitch: 227 },
    { name: "K", deck: "lower", type: "AKH", pitch: 158 },
    { name: "M", deck: "main", type: "PMC", pitch: 247 },
    { name: "H", deck: "main", type: "PLA", pitch: 156 },
  ],
};

export const WIDE_BODY: SyntheticAirframe = {
  emptyWeight: 88_000,
  payload: 68_000,
  wingArm: 2800,
  chord: 660,
  fuel: 54_000,
  decks: {
    main: [[800, 4700]],
    lower: [
      [1200, 2200],
      [3400, 4200],
    ],
  },
  runningLoad: { main: 29, lower: 19 },
  rows: [
    { name: "A", deck: "main", type: "PAG", pitch: 321, lateralArm: 116 },
    { name: "K", deck: "lower", type: "AKE", pitch: 158, lateralArm: 81 },
    { name: "C", deck: "main", type: "PMC", pitch: 247 },
    { name: "P", deck: "lower", type: "PAG", pitch: 227 },
    { name: "M", deck: "main", type: "PMC", pitch: 321, lateralArm: 126 },
    { name: "B", deck: "main", type: "PAG", pitch: 227 },
    { name: "H", deck: "lower", type: "PLA", pitch: 158 },
  ],
};

/** Relative floor strength at `arm`: 1 over the wing, falling to about 0.5 at the nose and tail. */
export function computeFloorStrength(airframe: SyntheticAirframe, arm: number): number {
  const [[nose, tail]] = airframe.decks.main;
  return 1 - Math.min(0.5, Math.abs(arm - airframe.wingArm) / (tail - nose));
}

export function generatePositions(airframe: SyntheticAirframe, count: number): AircraftFilePosition[] {
  return airframe.rows.flatMap((row) => generateRowPositions(airframe, row)).slice(0, count);
}

function generateRowPositions(
  airframe: SyntheticAirframe,
  { name, deck, type, pitch, lateralArm }: PositionRow,
): AircraftFilePosition[] {
  const starts = airframe.decks[deck].flatMap(([from, to]) =>
    Array.from({ length: Math.floor((to - from) / pitch) }, (_, bay) => from + bay * pitch),
  );
  const lanes = lateralArm ? { L: -lateralArm, R: lateralArm } : { "": 0 };
  return starts.flatMap((from, bay) =>
    Object.entries(lanes).map(([lane, offset]) => {
      const arm = from + pitch / 2;
      const maxLoad =
        airframe.runningLoad[deck] * computeFloorStrength(airframe, arm) * pitch * (lateralArm ? 0.6 : 1);
      return {
        id: `${name}${bay + 1}${lane}`,
        deck,
        compartment: deck === "main" ? "MD" : arm < airframe.wingArm ? "FWD" : "AFT",
        arm,
        lateralArm: offset,
        from,
        to: from + pitch,
        types: [type],
        maxWeight: Math.round(maxLoad / 10) * 10,
      };
    }),
  );
}
