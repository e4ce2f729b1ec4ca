import { describe, expect, it } from "vitest";
import {
  buildEditionBody,
  buildFlight,
  buildInvalidFlight,
  buildPalletFlight,
  FLIGHT_URL,
  updateFlightItem,
} from "../functions/support/flights.ts";
import { useServiceHarness } from "../functions/support/service-harness.ts";
import { matchDiagnostic } from "../support/diagnostics.ts";
import { createAircraftFile, createBulk, createUld } from "../support/factories.ts";

const harness = useServiceHarness({ isDirect: true });

/** Two equal pallets give the same trim in either order, on any two positions symmetric about the target. */
const twoPallets = buildPalletFlight([1000, 1000]);

describe("a new list", () => {
  it("moves nothing for a small change, even after a withdrawal, and reports the change", async () => {
    await harness.post("/v1/editions", buildEditionBody(twoPallets, { P1: "E", P2: "A" }));
    await harness.ingest("inbox/bad.json", buildInvalidFlight());
    const { changes } = await harness.ingest("inbox/a.json", buildPalletFlight([1040, 1000]));
    expect(harness.readPositions()).toEqual({ P1: "E", P2: "A" });
    expect(changes).toEqual({
      moved: [],
      added: [],
      removed: [],
      reweighed: [{ id: "P1", from: 1000, to: 1040 }],
    });
  });

  it("is `unchanged` with its rows in another order", async () => {
    await harness.ingest("inbox/a.json", buildPalletFlight([1000, 700, 400]));
    const reversed = buildFlight(0, { load: buildPalletFlight([1000, 700, 400]).load.toReversed() });
    expect((await harness.ingest("inbox/a.json", reversed)).outcome).toBe("unchanged");
  });

  it("is solved again after a lost race, since the previous plan has changed", async () => {
    const message = await harness.upload(
      "inbox/a.json",
      buildPalletFlight([1040, 1000]),
      new Date(harness.time + 60_000),
    );
    harness.intercept = async (call, send) => {
      if (call.isWrite) {
        harness.intercept = undefined;
        await harness.post("/v1/editions", buildEditionBody(twoPallets, { P1: "E", P2: "A" }));
      }
      return send();
    };
    await harness.drainQueue(message);
    expect([harness.readLatest().edition, harness.readPositions()]).toEqual([2, { P1: "E", P2: "A" }]);
  });

  it("is planned against the current edition in a dry run, unless the request has its own previous plan", async () => {
    const first = (await harness.post("/v1/editions", buildEditionBody(twoPallets, { P1: "B", P2: "D" })))
      .json;
    await harness.post("/v1/editions", buildEditionBody(twoPallets, { P1: "E", P2: "A" }));
    const fetchDryRunPosition = async (body) =>
      (await harness.post("/v1/plans?dryRun=true", body)).json.legs[0].placements.find(
        ({ id }) => id === "P1",
      ).position;
    expect([
      await fetchDryRunPosition(twoPallets),
      await fetchDryRunPosition({ flight: twoPallets, previous: first }),
    ]).toEqual(["E", "B"]);
  });
});

describe("a controller's pins", () => {
  const afresh = { options: { replan: "afresh" } };
  const postPinnedEdition = (file, fields, positions) =>
    harness.post("/v1/editions", buildEditionBody(updateFlightItem(file, "P1", fields), positions));

  it("persist across new lists while their item is listed", async () => {
    await postPinnedEdition(buildFlight(1000), { position: "A" }, { P1: "A" });
    await harness.ingest("inbox/bad.json", buildInvalidFlight());
    for (const weight of [1100, 1200]) {
      await harness.ingest("inbox/a.json", buildFlight(weight, afresh));
      expect(harness.readPositions()).toEqual({ P1: "A" });
    }
    expect((await harness.get(`${FLIGHT_URL}/editions`)).json.pinned).toEqual(["P1"]);
    await harness.ingest("inbox/a.json", buildFlight(0, { load: [createUld("P2", 500)] }));
    await harness.ingest("inbox/a.json", buildFlight(1000, afresh));
    expect(harness.readPositions()).toEqual({ P1: "C" });
  });

  it("cause a warning when a list omits an item that is already loaded", async () => {
    await postPinnedEdition(buildFlight(1000), { position: "A", loaded: true }, { P1: "A" });
    const { diagnostics } = await harness.ingest("inbox/a.json", buildFlight(0, { load: [] }));
    expect(diagnostics).toEqual([
      matchDiagnostic("controllerPin.loadedItemMissing", {}, { itemIds: ["P1"] }),
    ]);
  });

  it("apply to a list that is parsed only after its aircraft file is fixed", async () => {
    await postPinnedEdition(buildFlight(1000), { position: "A" }, { P1: "A" });
    await harness.ingest("aircraft/small.json", "{");
    await harness.ingest("inbox/a.json", buildFlight(1100, afresh));
    await harness.ingest("aircraft/small.json", createAircraftFile());
    expect(harness.readPositions()).toEqual({ P1: "A" });
  });

  it("keep an item offloaded", async () => {
    await postPinnedEdition(twoPallets, { offloaded: true }, { P2: "C" });
    await harness.ingest("inbox/a.json", buildPalletFlight([1000, 1100]));
    expect(harness.readPositions()).toEqual({ P2: "C" });
  });

  it("override the list's old position, and yield to a new position with a warning", async () => {
    const createPinnedList = (weight: number, position: string) =>
      updateFlightItem(buildFlight(weight), "P1", { position });
    await harness.ingest("inbox/a.json", createPinnedList(1000, "B"));
    await postPinnedEdition(buildFlight(1000), { position: "A" }, { P1: "A" });
    await harness.ingest("inbox/a.json", createPinnedList(1100, "B"));
    expect(harness.readPositions()).toEqual({ P1: "A" });
    const { diagnostics } = await harness.ingest("inbox/a.json", createPinnedList(1100, "D"));
    expect([harness.readPositions(), diagnostics]).toEqual([
      { P1: "D" },
      [matchDiagnostic("controllerPin.overridden", {}, { itemIds: ["P1"] })],
    ]);
  });

  it("exclude the pins that came with the list", async () => {
    await harness.ingest("inbox/a.json", updateFlightItem(buildFlight(1000), "P1", { position: "A" }));
    await postPinnedEdition(buildFlight(1000), { position: "A" }, { P1: "A" });
    await harness.ingest("inbox/a.json", buildFlight(1000, afresh));
    expect(harness.readPositions()).toEqual({ P1: "C" });
  });

  it("are dropped with a warning when they no longer match their item", async () => {
    const createBagsFlight = (pieces: number, fields = {}) =>
      buildFlight(0, { load: [createBulk("P1", 20 * pieces, { pieces, ...fields })] });
    const placements = [["1", "2"].map((position) => ({ id: "P1", position, pieces: 5 }))];
    await harness.post("/v1/editions", {
      flight: createBagsFlight(10, { position: { 1: 5, 2: 5 } }),
      placements,
    });
    expect(await harness.ingest("inbox/a.json", createBagsFlight(12))).toMatchObject({
      outcome: "planned",
      diagnostics: [{ code: "controllerPin.overridden", itemIds: ["P1"] }],
    });
  });

  it("follow a row without an id when another row takes its generated id", async () => {
    const createRow = (id: string, weight: number, fields = {}) =>
      createBulk(id, weight, { madeUpId: true, ...fields });
    await harness.post(
      "/v1/editions",
      buildEditionBody(buildFlight(0, { load: [createRow("BULK-1", 300, { position: "2" })] }), {
        "BULK-1": "2",
      }),
    );
    await harness.ingest(
      "inbox/a.json",
      buildFlight(0, { load: [createRow("BULK-1", 100), createRow("BULK-2", 300)] }),
    );
    expect(JSON.parse(harness.readCurrentFile("flight.json")).load).toEqual([
      createRow("BULK-2", 100),
      createRow("BULK-1", 300, { position: "2" }),
    ]);
  });
});

it("warns when XX0123 is planned in addition to XX123", async () => {
  await harness.ingest("inbox/a.json", buildFlight(1000));
  const { diagnostics, plan } = await harness.ingest("inbox/b.json", buildFlight(1000, { flight: "XX0123" }));
  expect(diagnostics).toEqual([matchDiagnostic("flight.numberVariantPlanned", { flightName: "XX123-AAA" })]);
  expect(harness.readJson(plan).diagnostics).toContainEqual(diagnostics[0]);
});
