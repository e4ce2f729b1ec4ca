import { expect, it } from "vitest";
import { computeReportTotals } from "../../../shared/store/report-rows.ts";
import { createAircraftFile, createLeg } from "../../support/factories.ts";
import { buildFlight } from "../support/flights.ts";
import { useServiceHarness } from "../support/service-harness.ts";

const harness = useServiceHarness({ isDirect: true });

const SCHEDULE_PREFIX = "schedule/2026-03-01/";
const readReport = () => harness.readJson("reports/2026-03-01.json");
const readReportHtml = () => harness.readText("reports/2026-03-01.html");

async function completeNightlyRun() {
  await harness.runNightly();
  await harness.drainQueue();
}

it("lists flights with discrepancies first, until they are resolved", async () => {
  await harness.post("/v1/plans", buildFlight(1000));
  await harness.postStep("finalise", {});
  harness.putObject(`${SCHEDULE_PREFIX}a.json`, "{}");
  harness.putObject(`${SCHEDULE_PREFIX}z.json`, buildFlight(1040));
  await completeNightlyRun();
  expect(readReport()).toMatchObject({
    withUnapplied: 1,
    flights: [
      {},
      { outcome: "superseded", phase: "final", unapplied: [expect.stringMatching(/P1.*1,?000.*1,?040/)] },
    ],
  });
  expect(readReportHtml()).toMatch(
    /1 flight has newer figures that a lock kept out.*z\.json.*1,?040.*a\.json/s,
  );

  await harness.postStep("reopen", {});
  await completeNightlyRun();
  expect(readReport().withUnapplied).toBe(0);
  expect(readReportHtml()).not.toMatch(/kept out\./);
});

it("shows a cancelled flight as cancelled, and excludes it from withoutPlan", async () => {
  harness.putObject(`${SCHEDULE_PREFIX}a.json`, buildFlight());
  await completeNightlyRun();
  await harness.postStep("cancel", {});
  await completeNightlyRun();
  expect(readReport()).toMatchObject({ withoutPlan: 0, flights: [{ phase: "cancelled" }] });
  expect(readReportHtml()).toContain("<td>cancelled</td>");
});

it("shows the fuel saving only if the aircraft defines fuelSaving", async () => {
  const file = buildFlight(1000, { legs: [createLeg("AAA", "BBB", { distance: 2000 })] });
  harness.putObject(`${SCHEDULE_PREFIX}a.json`, file);
  await completeNightlyRun();
  expect(readReport().saving).toBeUndefined();
  expect(readReportHtml()).not.toContain("CO₂");

  const aircraft = createAircraftFile({
    id: "thrifty",
    fuelSaving: { perCentimetre: 2 },
    target: { arm: 1030 },
  });
  harness.putObject(`${SCHEDULE_PREFIX}a.json`, { ...file, aircraft });
  await completeNightlyRun();
  const { fuelSaving } = harness.readJson(harness.readLatest().plan).legs[0];
  expect(fuelSaving.fuel).not.toBe(0);
  expect(readReport().saving).toEqual({ ...fuelSaving, flights: 1 });
  expect(readReportHtml()).toContain(`${Math.abs(fuelSaving.fuel).toFixed(0)} kg of fuel`);
});

it("totals the day's saving in kg, and counts a flight with two files once", () => {
  const buildRow = (input, flight, weight, fuel) => ({
    input,
    flight,
    units: { weight },
    saving: { fuel, co2: 3 * fuel },
  });
  const rows = [
    buildRow("a", "XX1", "kg", 50),
    buildRow("b", "XX1", "kg", 50),
    buildRow("c", "XX2", "lb", 100),
    buildRow("d", "XX3", "kg", -10),
  ];
  // 100 lb is 45.359 kg.
  expect(computeReportTotals(rows).saving).toEqual({
    fuel: expect.closeTo(85.359, 2),
    co2: expect.closeTo(256.078, 2),
    flights: 3,
  });
});
