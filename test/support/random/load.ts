// Generates a small flight's legs and items.

import type { FlightFileItem } from "../../../shared/domain/flight-file.ts";
import { createBulk, createLeg, createUld, type LegFile } from "../factories.ts";
import { hasHolds } from "./aircraft.ts";
import type { FlightFeature, FlightFeatures, FlightSpec } from "./features.ts";
import type { SeededRandom } from "./seeded-random.ts";

const AIRPORTS = ["AAA", "BBB", "CCC", "DDD"];
const MAX_ITEMS = 6;

export function generateLegs(random: SeededRandom, { features, legCount }: FlightSpec): LegFile[] {
  return AIRPORTS.slice(0, legCount).map((from, index) => {
    const takeOff = random.nextInt(10, 40) * 100;
    const hasPassengers = features.has("passengers") && (index === 0 || random.nextBoolean(50));
    return createLeg(from, AIRPORTS[index + 1], {
      fuel: { takeOff, trip: random.nextInt(500, takeOff), taxi: random.pick([0, 200]) },
      trimCost: random.pick([undefined, undefined, 2, 25]),
      ...(hasPassengers && {
        passengers: { OA: { adult: random.nextInt(0, 12) }, OB: { adult: random.nextInt(0, 8), child: 2 } },
        adjustments: [{ name: "pantry", weight: random.nextInt(20, 120), arm: 1400 }],
      }),
    });
  });
}

function generateBulkItem(
  random: SeededRandom,
  features: FlightFeatures,
  id: string,
  isFirst: boolean,
): FlightFileItem {
  if (features.has("pieces") && (isFirst || random.nextBoolean(25))) {
    const pieces = random.nextInt(2, 4);
    const minPieces = features.has("minPieces") ? random.nextInt(1, pieces - 1) : undefined;
    return createBulk(id, random.nextInt(400, minPieces ? 3000 : 1500), {
      pieces,
      minPieces,
      volume: random.nextInt(2, 8),
    });
  }
  return createBulk(id, random.nextInt(100, 900), {
    volume: random.nextBoolean(80) ? random.nextInt(1, 5) : undefined,
  });
}

function generateBaseItem(random: SeededRandom, features: FlightFeatures, index: number): FlightFileItem {
  const id = `I${index + 1}`;
  if (features.has("crewBags") && index === 1) {
    return createBulk(id, random.nextInt(100, 500), { category: "D" });
  }
  if (features.has("bulkOnly") || (hasHolds(features) && (index === 0 || random.nextBoolean(35)))) {
    return generateBulkItem(random, features, id, index === 0);
  }
  return random.nextBoolean(30)
    ? createUld(id, random.nextInt(200, 1500), { type: "AKE" })
    : createUld(id, random.nextInt(300, 2800));
}

const DANGEROUS_GOODS = [
  { class: "3" },
  { class: "8 (5.1)" },
  { class: "3 (5.1)", unNumber: "UN3999" },
  { unNumber: "UN3480" },
  { unNumber: "UN3480", approval: "A-1" },
  { class: "1.1D" },
];

/** For each feature: the percentage of items that have it, and a generator of their fields. */
const TRAITS: [
  FlightFeature,
  number,
  (random: SeededRandom, item: FlightFileItem) => Partial<FlightFileItem>,
][] = [
  ["heights", 70, (random) => ({ height: random.pick([150, 200, 240]) })],
  ["unloadOrder", 75, (random) => ({ category: random.pick(["BT", "BF", "B", "BC", "BY", "M"]) })],
  ["crushable", 35, () => ({ crushable: true })],
  ["slotCodes", 60, (random) => ({ codes: [random.pick(["AVI", "PER"])] })],
  ["count", 70, () => ({ codes: ["HUM"] })],
  ["cargoAircraftOnly", 45, () => ({ codes: ["CAO"] })],
  [
    "segregation",
    85,
    (random) => ({ codes: random.nextBoolean(4) ? ["RFL", "ROX"] : [random.pick(["RFL", "ROX"])] }),
  ],
  ["dryIce", 75, (random) => ({ dryIce: random.nextInt(10, 90) })],
  ["hazards", 60, (random) => ({ dangerousGoods: [random.pick(DANGEROUS_GOODS)] })],
  [
    "transportIndex",
    70,
    (random) => ({
      dangerousGoods: [
        { class: "7", transportIndex: random.pick([2, 3, 3, 9]), packages: random.nextInt(5, 14) },
      ],
    }),
  ],
  [
    "overhang",
    35,
    (_dice, { type }) =>
      type === "BULK" ? { length: 320 } : type === "PAG" ? { length: 290 } : { width: 290 },
  ],
  ["cgOffset", 40, (random) => ({ cgOffset: random.pick([-30, 30]) })],
  ["contactArea", 60, (random) => ({ contactArea: random.nextInt(1, 5) * 10_000 })],
  ["compartment", 50, (random) => ({ compartment: random.pickSubset(["FWD", "AFT", "1", "2"]) })],
  ["priorities", 70, (random) => ({ priority: random.nextInt(1, 3) })],
  ["values", 80, (random) => ({ value: random.pick([0, 500, 500, 1000, random.nextInt(1, 9000)]) })],
  ["mustFly", 35, () => ({ mustFly: true })],
];

function addTraits(random: SeededRandom, features: FlightFeatures, baseItem: FlightFileItem): FlightFileItem {
  let item = baseItem;
  for (const [feature, percent, generateTrait] of TRAITS) {
    if (features.has(feature) && random.nextBoolean(percent)) {
      const trait = generateTrait(random, item);
      const codes = [...(item.codes ?? []), ...(trait.codes ?? [])];
      item = { ...item, ...trait, codes, category: item.category ?? trait.category };
    }
  }
  return item;
}

function generateRoute(random: SeededRandom, legCount: number): Pick<FlightFileItem, "from" | "to"> {
  const first = random.nextBoolean(65) ? 0 : random.nextInt(0, legCount - 1);
  return { from: AIRPORTS[first], to: AIRPORTS[random.nextInt(first + 1, legCount)] };
}

/** Adds at most one of the traits that exclude other traits. */
function addExclusiveTrait(
  random: SeededRandom,
  features: FlightFeatures,
  item: FlightFileItem,
  index: number,
): FlightFileItem {
  if (features.has("floating") && index === 1 && item.type !== "BULK") {
    const floating = { deck: "main", arm: random.nextInt(750, 1250), lateralArm: random.pick([0, 0, 130]) };
    return { ...item, floating, compartment: undefined };
  }
  if (features.has("ballast") && index % 2 === 0 && random.nextBoolean(70)) {
    return { ...item, ballast: true, value: undefined, priority: undefined, mustFly: undefined };
  }
  return item;
}

/** An item refers only to earlier items, so the list can be truncated anywhere. */
export function generateLoad(random: SeededRandom, { features, legCount }: FlightSpec): FlightFileItem[] {
  const load: FlightFileItem[] = [];
  for (let index = 0, count = random.nextInt(4, MAX_ITEMS); index < count; index++) {
    let item = {
      ...addTraits(random, features, generateBaseItem(random, features, index)),
      ...generateRoute(random, legCount),
    };
    if (index > 0 && features.has("twins") && random.nextBoolean(50)) {
      item = { ...load[index - 1], id: item.id, floating: undefined };
    }
    const partner = load.find((other) => !other.pieces && other.type === item.type);
    if (partner && !item.pieces && features.has("nextTo") && random.nextBoolean(60)) {
      item = { ...item, nextTo: partner.id, from: partner.from, to: partner.to };
    }
    load.push(addExclusiveTrait(random, features, item, index));
  }
  return load;
}
