import { beforeEach, describe, expect, it } from "vitest";
import {
  buildFlight,
  buildHeavierAircraft,
  buildInvalidFlight,
  buildTwoLegFlight,
} from "../functions/support/flights.ts";
import { useServiceHarness } from "../functions/support/service-harness.ts";
import { matchDiagnostic } from "../support/diagnostics.ts";
import { createBulk, createUld } from "../support/factories.ts";

const harness = useServiceHarness({ isDirect: true });

const [ULD_1, ULD_2] = ["PAG10001XX", "PAG10002XX"];
const createUws = (weights: Record<string, number>, heading = "XX123/01.AAA") =>
  [
    "UWS",
    heading,
    ...Object.entries(weights).map(([id, weight]) => `-${id}/BBB/${weight}/C`),
    "SI ALL WEIGHTS IN KG",
  ].join("\n");
const createFlightWithBags = (fields = {}) =>
  buildFlight(0, {
    load: [createBulk("BAGS", 200, { category: "B" }), createUld(ULD_1, 900, { priority: 1 })],
    ...fields,
  });
const readCurrentLoad = () => JSON.parse(harness.readCurrentFile("flight.json")).load;

describe("a list in the inbox", () => {
  beforeEach(() => harness.ingest("inbox/flight.json", createFlightWithBags()));

  it("is merged into its flight, replaces only the items of the previous list of its kind, and keeps their other fields", async () => {
    const first = await harness.ingest(
      "inbox/uws.txt",
      createUws({ [ULD_1]: 1000, [ULD_2]: 500 }, "XX0123/01.AAA"),
    );
    expect(first).toMatchObject({
      outcome: "planned",
      edition: 2,
      read: { format: "uws", items: 2, weight: 1500 },
    });
    const second = await harness.ingest("inbox/uws.txt", createUws({ [ULD_1]: 1040 }));
    expect(second).toMatchObject({ outcome: "planned", removed: [ULD_2] });
    expect(readCurrentLoad().toSorted((a, b) => a.weight - b.weight)).toMatchObject([
      { id: "BAGS" },
      { id: ULD_1, weight: 1040, priority: 1 },
    ]);
    expect((await harness.ingest("inbox/again.txt", createUws({ [ULD_1]: 1040 }))).outcome).toBe("unchanged");
    await harness.ingest("aircraft/small.json", buildHeavierAircraft());
    expect(harness.listEditionWeights()).toEqual([11_100, 11_700, 11_240, 11_740]);
  });

  it.each([
    ["no flight", "XX124/01.AAA", "list.flightNotStored", { flight: "XX124", station: "AAA" }],
    ["another day", "XX123/02.AAA", "list.flightNotStored", { flight: "XX123", day: 2 }],
    [
      "two flights",
      "XX123/01",
      "list.flightAmbiguous",
      { matches: ["2026-03-01/XX123-AAA", "2026-03-01/XX123-ZZZ"] },
    ],
  ])("is rejected and withdraws nothing if it matches %s", async (_, heading, code, parameters) => {
    await harness.ingest(
      "inbox/other.json",
      buildFlight(500, { legs: [{ ...buildFlight().legs[0], from: "ZZZ" }] }),
    );
    const latest = harness.readLatest();
    expect(await harness.ingest("inbox/uws.txt", createUws({ [ULD_1]: 1000 }, heading))).toMatchObject({
      outcome: "refused",
      errors: [{ code, parameters }],
    });
    expect(harness.readLatest()).toEqual(latest);
  });

  it("withdraws the plan if invalid, until it is corrected", async () => {
    await harness.ingest("inbox/uws.txt", createUws({ [ULD_1]: 50 }));
    expect(harness.readLatest().state).toBe("withdrawn");
    expect((await harness.ingest("inbox/uws.txt", createUws({ [ULD_1]: 500 }))).outcome).toBe("planned");
  });

  it("does not restore a flight whose newer file was rejected", async () => {
    await harness.ingest("inbox/flight.json", buildInvalidFlight());
    expect((await harness.ingest("inbox/uws.txt", createUws({ [ULD_1]: 500 }))).outcome).toBe("refused");
    expect(harness.readLatest().state).toBe("withdrawn");
  });

  it("is superseded, when delivered late, by a newer list of its kind but not by a list of other items", async () => {
    const older = await harness.upload("inbox/1.txt", createUws({ [ULD_1]: 1000 }));
    const newer = await harness.upload("inbox/2.txt", createUws({ [ULD_1]: 1100 }));
    const mail = "Flight,Date,ID,Type,Weight (kg)\nXX123,2026-03-01,MAIL,BULK,50\n";
    expect((await harness.ingest("inbox/mail.csv", mail)).outcome).toBe("planned");
    await harness.drainQueue(newer, older);
    expect([1, 2].map((name) => harness.readReceipt(`inbox/${name}.txt`).outcome)).toEqual([
      "superseded",
      "planned",
    ]);
    expect(harness.listEditionWeights().at(-1)).toBe(10_000 + 200 + 1100 + 50);
  });

  it("is rejected by a lock, and is merged when the flight is reopened", async () => {
    await harness.postStep("finalise");
    expect((await harness.ingest("inbox/uws.txt", createUws({ [ULD_1]: 1000 }))).unapplied).toEqual([
      `${ULD_1}, weight: 900 kg in the current edition, 1000 kg in the input.`,
    ]);
    await harness.postStep("reopen");
    expect(harness.readCurrentFile("loadsheet.txt")).toMatch(/ 11200$/);
  });

  it("makes a final flight preliminary when it changes the load", async () => {
    await harness.ingest("inbox/flight.json", createFlightWithBags({ final: true }));
    const { diagnostics } = await harness.ingest("inbox/uws.txt", createUws({ [ULD_1]: 1000 }));
    expect([harness.readLatest().phase, diagnostics]).toEqual([
      "preliminary",
      [matchDiagnostic("edition.finalReplaced")],
    ]);
  });

  it("causes a warning when a whole flight drops its items", async () => {
    await harness.ingest("inbox/uws.txt", createUws({ [ULD_2]: 500 }));
    const { diagnostics } = await harness.ingest(
      "inbox/flight.json",
      createFlightWithBags({ remarks: "New fuel." }),
    );
    expect(diagnostics).toEqual([
      matchDiagnostic("list.itemsDropped", { itemCount: 1, listKind: "UWS" }, { itemIds: [ULD_2] }),
    ]);
  });

  it("is parsed with the mapping that has the longest matching prefix", async () => {
    const list = "Flight,Date,Q1,Q2,Q3\nXX123,2026-03-01,P7,PAG,700\n";
    const createMapping = (unit: string) => ({
      version: 1,
      columns: { Q1: "id", Q2: "type", Q3: "weight" },
      units: { weight: unit },
    });
    harness.putObject("mappings/inbox.json", createMapping("lb"));
    harness.putObject("mappings/inbox/acme.yaml", createMapping("kg"));
    const results = [];
    for (const prefix of ["acme/today", "acme-south"]) {
      results.push(
        (await harness.ingest(`inbox/${prefix}/list.csv`, list)).read.columns.length,
        readCurrentLoad().find(({ id }) => id === "P7").weight,
      );
    }
    expect(results).toEqual([5, 700, 5, expect.closeTo(317.5, 0)]);
  });
});

describe("lists on a flight with several legs", () => {
  const createStopUws = (weight: number) => `UWS\nXX123/01.BBB\n-${ULD_2}/CCC/${weight}/C\nSI KG`;

  beforeEach(async () => {
    await harness.ingest("inbox/flight.json", buildTwoLegFlight({ load: [] }));
  });

  it("each station's list replaces only that station's items, even after the first leg has departed", async () => {
    await harness.ingest("inbox/aaa.txt", createUws({ [ULD_1]: 1000 }));
    await harness.ingest("inbox/bbb.txt", createStopUws(500));
    await harness.postStep("finalise", { leg: 1 });
    await harness.postStep("depart", { leg: 1 });
    expect(await harness.ingest("inbox/bbb.txt", createStopUws(540))).toMatchObject({
      outcome: "planned",
      removed: [],
    });
    expect(
      harness.readJson(harness.readLatest().plan).legs.map(({ states }) => states.zeroFuel.weight),
    ).toEqual([11_000, 10_540]);
  });

  it("one station's list is not superseded by another's", async () => {
    const older = await harness.upload("inbox/aaa.txt", createUws({ [ULD_1]: 1000 }));
    await harness.ingest("inbox/bbb.txt", createStopUws(500));
    await harness.drainQueue(older);
    expect(
      readCurrentLoad()
        .map(({ id }) => id)
        .sort(),
    ).toEqual([ULD_1, ULD_2]);
  });
});
