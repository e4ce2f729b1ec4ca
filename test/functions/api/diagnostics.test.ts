import { describe, expect, it } from "vitest";
import { listCodes, matchDiagnostic } from "../../support/diagnostics.ts";
import { createAircraftFile, createUld } from "../../support/factories.ts";
import { buildEditionBody, buildFlight, buildTwoLegFlight } from "../support/flights.ts";
import { useServiceHarness } from "../support/service-harness.ts";

const harness = useServiceHarness({ isDirect: true });

describe("POST /v1/editions", () => {
  const diagnostic = {
    code: "edition.finalReplaced",
    severity: "warning",
    id: "1",
    message: "Sent.",
    parameters: { edition: 7 },
  };
  const postEdition = (fields, file = buildFlight()) =>
    harness.post("/v1/editions", { ...buildEditionBody(file, { P1: "A" }), ...fields });

  it("preserves the diagnostics from /v1/readings, without duplicating those also sent as warnings", async () => {
    const body = { flight: buildFlight(0, { load: [] }), load: "id,type,kg,colour\nP1,PAG,1000,red\n" };
    const { json: reading } = await harness.post("/v1/readings", body);
    const { diagnostics, warnings } = reading;
    expect(diagnostics).not.toEqual([]);
    expect((await postEdition({ diagnostics, warnings }, reading.flight)).json).toMatchObject({
      diagnostics,
      warnings,
    });
  });

  it("converts warnings to diagnostics, and keeps the severity of a file note", async () => {
    const warnings = ["Row 3 is hidden.", "File note: A column was ignored."];
    expect((await postEdition({ warnings })).json).toMatchObject({
      warnings,
      diagnostics: [
        { code: "stored.warning", severity: "warning" },
        { code: "stored.note", severity: "info", message: "A column was ignored." },
      ],
    });
  });

  it("takes the severity, the id and the message of a known code from the catalogue", async () => {
    const [storedDiagnostic] = (await postEdition({ diagnostics: [{ ...diagnostic, severity: "info" }] }))
      .json.diagnostics;
    expect(storedDiagnostic).toEqual(
      matchDiagnostic(diagnostic.code, { edition: 7 }, { severity: "warning" }),
    );
    expect(storedDiagnostic.id).not.toBe(diagnostic.id);
    expect(storedDiagnostic.message).toContain("7");
  });

  it("keeps the message and the subject of an unknown code, and omits an unchecked limit", async () => {
    const diagnostics = ["constructor", "height.missing"].map((code) => ({
      ...diagnostic,
      code,
      leg: 1,
      itemIds: ["P1"],
    }));
    expect((await postEdition({ diagnostics })).json.diagnostics).toMatchObject([
      { code: "stored.warning", message: "Sent.", leg: 1, itemIds: ["P1"] },
    ]);
  });

  it.each([
    ["severity", { severity: "error" }],
    ["severity", { severity: "blocking" }],
    ["code", { code: "upload.deleted" }],
    ["message", { message: "x".repeat(10_001) }],
    ["parameters.edition", { parameters: { edition: "x".repeat(4001) } }],
    ["parameters", { parameters: { ...Array(33).fill(1) } }],
    ["leg", { leg: 0 }],
  ])("rejects a diagnostic with an invalid %s", async (field, fields) => {
    expect((await postEdition({ diagnostics: [{ ...diagnostic, ...fields }] })).json).toMatchObject({
      status: 400,
      errors: [{ code: "request.invalidValue", path: `diagnostics[0].${field}` }],
    });
    expect(harness.listEditionWeights()).toEqual([]);
  });
});

it("an aircraft upload has the same diagnostics in the response and in the receipt", async () => {
  const aircraft = createAircraftFile({ dryOperating: { weight: 10_000, arm: 100_000 } });
  const receipt = await harness.ingest("aircraft/small.json", aircraft);
  const { json } = await harness.request("PUT", "/v1/aircraft/small", { body: aircraft });
  expect(json.diagnostics).not.toEqual([]);
  expect(json.warnings).toEqual(json.diagnostics.map(({ message }) => message));
  expect(receipt).toMatchObject({
    outcome: "accepted",
    diagnostics: json.diagnostics,
    warnings: json.warnings,
  });
});

it("a plan after a departure has each diagnostic once, on its leg of the whole route", async () => {
  const file = buildTwoLegFlight();
  await harness.post("/v1/plans", file);
  await harness.postStep("finalise", { leg: 1 });
  await harness.postStep("depart", { leg: 1 });
  const load = [...file.load, createUld("P4", 500, { from: "BBB", codes: ["RFX"] })];
  const { diagnostics } = (await harness.post("/v1/plans", { ...file, load })).json;
  const itemDiagnostics = diagnostics.filter(({ itemIds }) => itemIds?.includes("P4"));
  expect(listCodes(itemDiagnostics)).toContain("dangerousGoods.codeUnknown");
  expect(listCodes(itemDiagnostics)).toEqual([...new Set(listCodes(itemDiagnostics))]);
  expect(new Set(itemDiagnostics.map(({ leg }) => leg))).toEqual(new Set([2]));
});
