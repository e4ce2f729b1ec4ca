// Generates a small aircraft's positions, holds and tables. Its limits are derived later from a loading.

import type { AircraftFile } from "../../../shared/domain/aircraft-file.ts";
import {
  createAircraftFile,
  createHold,
  createPosition,
  type HoldFile,
  type PositionFile,
} from "../factories.ts";
import type { FlightFeatures, FlightSpec } from "./features.ts";
import type { SeededRandom } from "./seeded-random.ts";

const NO_ENDS = { from: undefined, to: undefined };
const LATERAL_FEATURES = ["lateralImbalance", "unsymmetrical", "lateralMoment"] as const;

export function hasHolds(features: FlightFeatures): boolean {
  return (["bulk", "pieces", "bulkOnly", "crewBags"] as const).some((feature) => features.has(feature));
}

function createPositionPair(id: string, arm: number, lateralArm: number): PositionFile[] {
  return [
    createPosition(`${id}L`, arm, { lateralArm: -lateralArm }),
    createPosition(`${id}R`, arm, { lateralArm }),
  ];
}

function generateMainDeck(random: SeededRandom, { features, legCount }: FlightSpec): PositionFile[] {
  const rows = ["A", "B", "C", "D"].slice(0, legCount > 1 || hasHolds(features) ? 3 : random.nextInt(3, 4));
  const pairedRow =
    LATERAL_FEATURES.some((kind) => features.has(kind)) ||
    features.has("sharedFloor") ||
    random.nextBoolean(40)
      ? random.pick(rows)
      : undefined;
  // At the smaller spacing, two containers fit side by side, but a pallet overlaps the adjacent position.
  const lateralArm = features.has("sharedFloor") ? random.pick([80, 105]) : 130;
  let arm = 1000 - 130 * (rows.length - 1) + random.nextInt(-80, 80);
  return rows.flatMap((id, row) => {
    arm += row === 0 ? 0 : random.pick([200, 220, 250, 330]);
    const rowPositions =
      id === pairedRow || (legCount === 1 && random.nextBoolean(15))
        ? createPositionPair(id, arm, lateralArm)
        : [createPosition(id, arm)];
    return rowPositions.map((slot) => ({ ...slot, compartment: row < 2 ? "FWD" : "AFT" }));
  });
}

function generatePositions(random: SeededRandom, spec: FlightSpec): PositionFile[] {
  const { features } = spec;
  const positions = generateMainDeck(random, spec);
  for (const slot of positions) {
    slot.types = random.pick([["PAG"], ["PAG", "AKE"], ["PAG", "AKE"]]);
  }
  if (features.has("overlaps")) {
    const { arm = 0, compartment } = random.pick(positions);
    const centre = createPosition("X", arm + random.pick([0, 110]), { compartment, types: ["PAG", "AKE"] });
    const overlapping = positions.filter((slot) => Math.abs(Number(slot.arm) - Number(centre.arm)) < 200);
    positions.push({ ...centre, overlaps: overlapping.map((slot) => slot.id) });
  }
  if (features.has("repeatedIds")) {
    const first = random.pick(positions);
    first.types = ["PAG"];
    positions.push({ ...first, types: ["AKE"], arm: Number(first.arm) + random.nextInt(-25, 25) });
  }
  if (random.nextBoolean(25)) {
    positions.push(
      createPosition("11", random.nextInt(700, 1300), { deck: "lower", compartment: "L", types: ["AKE"] }),
    );
  }
  const hasEnds = random.nextBoolean(70);
  return positions.map((slot) => ({
    ...slot,
    ...(!hasEnds && NO_ENDS),
    maxWeight: random.pick([1800, 2400, 3000, 3000, 3000]),
    orientation: features.has("orientation") ? random.pick(["lengthwise", "crosswise"] as const) : undefined,
    maxHeight: features.has("heights") ? random.pick([160, 200, 240, 240]) : undefined,
  }));
}

/** Most positions are blocked by the preceding one, counted from a door at either end. */
function addBlockers(random: SeededRandom, positions: PositionFile[]): void {
  const ids = [...new Set(positions.filter((slot) => slot.deck === "main").map((slot) => slot.id))];
  const fromDoor = random.nextBoolean(70) ? ids : ids.toReversed();
  for (const slot of positions) {
    const depth = fromDoor.indexOf(slot.id);
    if (depth > 0 && random.nextBoolean(80)) {
      slot.blockedBy = [fromDoor[random.nextBoolean(75) ? depth - 1 : 0]];
    }
  }
}

function generateHolds(random: SeededRandom, { features, legCount }: FlightSpec): HoldFile[] {
  const arms = features.has("bulkOnly") && legCount === 1 ? [550, 780, 1450] : [550, 1450];
  const hasEnds = random.nextBoolean(70);
  const holds = arms.map((arm, index) =>
    createHold(`${index + 1}`, arm + random.nextInt(-10, 10), {
      ...(!hasEnds && NO_ENDS),
      ...(features.has("bulkOnly") && { lateralArm: [-40, 60, 0][index] }),
      maxWeight: random.nextInt(6, 16) * 100,
      maxVolume: random.nextBoolean(60) ? random.nextInt(4, 9) : undefined,
    }),
  );
  if (features.has("sharedFloor")) {
    const arm = random.nextInt(700, 1300);
    Object.assign(holds[0], { deck: "main", arm }, hasEnds && { from: arm - 100, to: arm + 100 });
  }
  if (features.has("blockedHolds")) {
    const fromDoor = random.nextBoolean(50) ? holds : holds.toReversed();
    for (const [depth, blockedHold] of fromDoor.slice(1).entries()) {
      blockedHold.blockedBy = [fromDoor[depth].id];
    }
  }
  return holds;
}

function addSlotRestrictions(
  random: SeededRandom,
  features: FlightFeatures,
  slots: (PositionFile | HoldFile)[],
): void {
  if (features.has("crushable")) {
    random.pick(slots).crushableOnly = true;
  }
  for (const slot of features.has("cargoAircraftOnly") ? random.pickSubset(slots) : []) {
    slot.accessible = true;
  }
  for (const slot of features.has("slotCodes") ? random.pickSubset(slots) : []) {
    Object.assign(slot, random.pick([{ allowCodes: ["AVI"] }, { forbidCodes: ["PER"] }]));
  }
}

function generateSegregation(random: SeededRandom): AircraftFile["segregation"] {
  if (random.nextBoolean(25)) {
    return { preset: "basic" };
  }
  const rules = random.pickSubset(["notAdjacent", "distance", "compartment"] as const).map((apart) => ({
    id: apart,
    codes: ["RFL"],
    from: random.pick([["ROX"], ["ROX"], ["RFL", "ROX"]]),
    apart,
    distance: apart === "distance" ? random.pick([20, 50, 150, 300]) : undefined,
  }));
  return { adjacentGap: random.pick([20, 50, 100]), rules };
}

function generateTanks(
  random: SeededRandom,
  features: FlightFeatures,
): Pick<AircraftFile, "tanks" | "fuelOrder" | "maxFuelImbalance"> {
  const armSpread = features.has("inFlight") || features.has("excursion") ? 300 : 100;
  const generateTank = (id: string): AircraftFile["tanks"][number] => ({
    id,
    table: [0, 1000, 2500, 5000].map((weight) => ({
      weight,
      arm: 1000 + random.nextInt(-armSpread, armSpread),
    })),
  });
  if (features.has("fuelImbalance")) {
    const fill = [{ tanks: ["left"], until: random.pick([100, 100, 400]) }, { tanks: ["left", "right"] }];
    return {
      tanks: [generateTank("left"), generateTank("right")],
      fuelOrder: { fill },
      maxFuelImbalance: 300,
    };
  }
  if (!features.has("tanks")) {
    return { tanks: [generateTank("all")] };
  }
  const fill = [{ tanks: ["wing"], until: 1500 }, { tanks: ["centre"] }];
  return { tanks: [generateTank("wing"), generateTank("centre")], fuelOrder: { fill } };
}

export function generateAircraft(random: SeededRandom, spec: FlightSpec): AircraftFile {
  const { features } = spec;
  const positions = features.has("bulkOnly") ? [] : generatePositions(random, spec);
  const holds = hasHolds(features) ? generateHolds(random, spec) : [];
  if (features.has("unloadOrder") || features.has("tipping") || random.nextBoolean(70)) {
    addBlockers(random, positions);
  }
  addSlotRestrictions(random, features, [...positions, ...holds]);
  return createAircraftFile({
    dryOperating: { weight: 10_000, arm: random.nextInt(980, 1020) },
    maxWeights: {},
    envelopes: {},
    target: {
      at: random.pick(["zeroFuel", "takeOff"] as const),
      arm: random.nextInt(950, 1050),
      band: features.has("band") ? random.pick([3, 15]) : undefined,
    },
    ...generateTanks(random, features),
    positions,
    holds,
    restraints:
      features.has("restraints") && positions.length > 0
        ? [
            {
              id: "LOCK",
              positions: [...new Set(random.pickSubset(positions).map(({ id }) => id))],
              maxWeights: [1200, 0],
            },
          ]
        : undefined,
    segregation: features.has("segregation") ? generateSegregation(random) : undefined,
    cabinZones: [
      { id: "OA", seats: 12, arm: 750 },
      { id: "OB", seats: 12, arm: 1250 },
    ],
    passengerWeights: { adult: 84, child: 35 },
  });
}
