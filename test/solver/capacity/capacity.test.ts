import { describe, expect, it } from "vitest";
import { checkLoading } from "../../../shared/checker/index.ts";
import { isSafe } from "../../../shared/domain/plan.ts";
import { flightCapacity, planFlight } from "../../../shared/index.ts";
import {
  createBulk,
  createEnvelope,
  createFlight,
  createFlightFile,
  createHold,
  createLeg,
  createPosition,
  createUld,
} from "../../support/factories.ts";
import { enumerateLoadings } from "../../support/loadings.ts";
import { SeededRandom } from "../../support/random/seeded-random.ts";

async function computeRows(fields) {
  const { capacity } = await flightCapacity({ flight: createFlightFile(fields) });
  return Object.fromEntries(capacity.map((row) => [`${row.from}-${row.to} ${row.type}`, row]));
}

it("fills the free positions and returns a row for each type", async () => {
  const rows = await computeRows({ load: [createUld("P1", 1000), createUld("P2", 1000)] });
  expect(rows).toMatchObject({
    "AAA-BBB PAG": { count: 3, weight: 9000, limitedBy: expect.stringContaining("positions that are left") },
    "AAA-BBB AKE": { count: 0, weight: 0, limitedBy: "No position in service takes AKE." },
    "AAA-BBB BULK": { count: 0, weight: 2000 },
  });
});

it("stops at a maximum weight, names the limit and minimises the ULD count", async () => {
  const rows = await computeRows({
    aircraft: { maxWeights: { zeroFuel: 11_400 } },
    load: [createUld("P1", 1000)],
  });
  expect(rows["AAA-BBB PAG"]).toMatchObject({ count: 1, weight: 400 });
  expect(rows["AAA-BBB PAG"].limitedBy).toMatch(/zero.fuel weight/);
});

it("reports less than the underload when a CG limit binds", async () => {
  // w kg at 400 cm behind 10,000 kg move the CG 400 w / (10,000 + w) cm, which is 25 cm at w = 666.7.
  const aircraft = {
    positions: [createPosition("E", 1400)],
    envelopes: { zeroFuel: createEnvelope(900, 1025) },
  };
  expect((await computeRows({ aircraft }))["AAA-BBB PAG"]).toMatchObject({
    weight: 666,
    load: [{ position: "E", weight: 666 }],
    limitedBy: expect.stringMatching(/aft/),
  });
});

it("moves booked load to gain capacity unless it is pinned or the leg is final", async () => {
  const aircraft = { positions: [createPosition("B", 900, { maxWeight: 500 }), createPosition("D", 1100)] };
  const computeWeight = async (fields) => (await computeRows({ aircraft, ...fields }))["AAA-BBB PAG"].weight;
  expect(await computeWeight({ load: [createUld("P1", 400)] })).toBe(3000);
  expect(await computeWeight({ load: [createUld("P1", 400, { position: "D" })] })).toBe(500);
  expect(await computeWeight({ final: true, load: [createUld("P1", 400, { aboard: "D" })] })).toBe(500);
});

it("returns a row for each pair of airports", async () => {
  const aircraft = {
    positions: [createPosition("C", 1000)],
    holds: [createHold("1", 1000, { maxVolume: 5 })],
  };
  const load = [createUld("P1", 500, { to: "BBB" }), createBulk("MAIL", 300, { from: "BBB", volume: 2 })];
  expect(
    await computeRows({ aircraft, load, legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")] }),
  ).toMatchObject({
    "AAA-BBB PAG": { weight: 0, limitedBy: "The booked load leaves no position that takes PAG." },
    "AAA-CCC PAG": { weight: 0 },
    "BBB-CCC PAG": { weight: 3000 },
    "AAA-BBB BULK": { weight: 1000, volume: 5 },
    "AAA-CCC BULK": { weight: 700, volume: 3 },
  });
});

it("adds no weight to a hold that is full by volume, and reports the free volume of all holds", async () => {
  const holds = [
    createHold("1", 900, { maxVolume: 2 }),
    createHold("2", 1100, { maxVolume: 3, maxWeight: 400 }),
  ];
  const load = [createBulk("FOAM", 10, { volume: 2, position: "1" })];
  expect((await computeRows({ aircraft: { holds }, load }))["AAA-BBB BULK"]).toMatchObject({
    weight: 400,
    volume: 3,
  });
  const aircraft = { holds, maxWeights: { zeroFuel: 10_100 } };
  expect((await computeRows({ aircraft }))["AAA-BBB BULK"]).toMatchObject({ weight: 100, volume: 5 });
});

it("returns one row for a pair of airports that the route connects twice", async () => {
  const legs = [createLeg("AAA", "BBB"), createLeg("BBB", "AAA"), createLeg("AAA", "CCC")];
  const { capacity } = await flightCapacity({ flight: createFlightFile({ legs }) });
  const pairs = capacity.filter(({ type }) => type === "BULK").map(({ from, to }) => from + to);
  expect(pairs.sort()).toEqual(["AAABBB", "AAACCC", "BBBAAA", "BBBCCC"]);
});

it("reports zero capacity when the booked load does not fit", async () => {
  const flight = createFlightFile({
    aircraft: { positions: [createPosition("C", 1000)] },
    load: [createUld("P1", 500), createUld("P2", 500)],
  });
  const { bookedFlies, capacity } = await flightCapacity({ flight });
  expect(bookedFlies).toBe(false);
  expect(capacity.map(({ weight }) => weight)).toEqual([0, 0, 0]);
  expect(capacity[2].limitedBy).toMatch(/^The booked load cannot all fly/);
});

describe("flightCapacity against exhaustive search", () => {
  /** A 100 kg aircraft, so that a ULD has few possible integer weights. */
  function createTinyFlight(seed: number) {
    const random = new SeededRandom(seed);
    const randomInt = (min: number, max: number) =>
      random.pick(Array.from({ length: max - min + 1 }, (_, index) => min + index));
    const byCg = [900, 1100].map((arm) => ({ arm, max: randomInt(3, 12) }));
    const aircraft = {
      dryOperating: { weight: 100, arm: 1000 },
      maxWeights: { zeroFuel: randomInt(108, 125) },
      envelopes: { zeroFuel: createEnvelope(1000 - randomInt(2, 20), 1000 + randomInt(2, 20), 50, 400) },
      uldTypes: [{ id: "PAG", length: 200, width: 250, tare: 2, maxWeight: 6 }],
      positions: [..."ABCD"].map((id, index) =>
        createPosition(id, 620 + 230 * index, { maxWeight: randomInt(3, 7) }),
      ),
      holds: [],
      limits: [
        {
          id: "AFT",
          kind: "cumulative",
          positions: ["C", "D"],
          max: random.nextBoolean(50) ? randomInt(4, 10) : { byCg },
        },
      ],
    };
    const fuel = { takeOff: 20, trip: 10 };
    const legs = [
      createLeg("AAA", "BBB", { fuel }),
      ...(seed % 3 === 0 ? [createLeg("BBB", "CCC", { fuel })] : []),
    ];
    const load = [
      createUld("P1", randomInt(3, 5), { to: "BBB" }),
      createUld("P2", 3, random.nextBoolean(30) ? { cgOffset: 40 } : {}),
    ];
    return { aircraft, legs, load };
  }

  /** The maximum total weight of two new ULDs on the first leg. */
  function findMaxByEnumeration(fields) {
    const weights = [0, 2, 3, 4, 5, 6];
    const pairs = weights.flatMap((first) =>
      weights.filter((second) => second <= first).map((second) => [first, second]),
    );
    const hasSafeLoading = (pair) => {
      const extraUlds = pair
        .filter(Boolean)
        .map((weight, index) => createUld(`NEW${index}`, weight, { to: "BBB" }));
      const flight = createFlight({ ...fields, load: [...fields.load, ...extraUlds] });
      return [...enumerateLoadings(flight)].some(
        (loading) => loading[0].length === flight.items.length && isSafe(checkLoading(flight, loading)),
      );
    };
    const best = pairs.sort(([a, b], [c, d]) => c + d - a - b).find(hasSafeLoading);
    return hasSafeLoading([]) ? best[0] + best[1] : 0;
  }

  it.each(Array.from({ length: 24 }, (_, seed) => seed))(
    "finds the maximum weight on seed %d",
    async (seed) => {
      const fields = createTinyFlight(seed);
      const { weight, load } = (await computeRows(fields))["AAA-BBB PAG"];
      expect(weight).toBe(findMaxByEnumeration(fields));
      if (weight > 0) {
        const extraUlds = load.map((part, index) => createUld(`NEW${index}`, part.weight, { to: "BBB" }));
        const plan = await planFlight({
          flight: createFlightFile({ ...fields, load: [...fields.load, ...extraUlds] }),
        });
        expect([isSafe(plan), plan.leftBehind]).toEqual([true, []]);
      }
    },
  );
});
