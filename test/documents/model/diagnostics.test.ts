import { describe, expect, it } from "vitest";
import {
  listCaptainWarnings,
  listDangerousGoodsNotChecked,
  listLoadWarnings,
  listNotCheckedMessages,
} from "../../../shared/documents/model/diagnostics.ts";
import { buildDocumentModel } from "../../../shared/documents/model/document-model.ts";
import { createDiagnostic } from "../../../shared/domain/diagnostics/diagnostic.ts";
import { formatDiagnostic } from "../../../shared/domain/diagnostics/format.ts";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import { createBulk, createHold, createLeg, createUld } from "../../support/factories.ts";
import { createCheckedFlight, FIRST_EDITION } from "../support/flights.ts";
import { renderTestDocuments } from "../support/parse-documents.ts";

const { flight, plan } = createCheckedFlight({
  aircraft: { holds: [createHold("1", 500, { maxVolume: 3 })] },
  legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")],
  load: [
    createUld("P1", 500, { position: "C", to: "BBB", codes: ["RFL"] }),
    createUld("P2", 500, { offloaded: true }),
    createBulk("MAIL", 50, { position: "1" }),
  ],
});
const buildModels = (fields) =>
  [0, 1].map((legIndex) => buildDocumentModel(flight, { ...plan, ...fields }, legIndex, FIRST_EDITION));
const findMessage = (code) => plan.diagnostics?.find((diagnostic) => diagnostic.code === code)?.message;

describe("diagnostic selection", () => {
  it.each([
    ["a warning without a subject", {}, [1, 1], [0, 0]],
    ["a blocking diagnostic", { severity: "blocking" }, [1, 1], [0, 0]],
    ["a file note", { severity: "info", itemIds: ["P1"] }, [0, 0], [0, 0]],
    ["a warning about leg 2", { leg: 2 }, [0, 1], [0, 0]],
    ["a warning about an item of leg 1", { itemIds: ["P1"] }, [1, 0], [1, 0]],
    ["a warning about a through item on leg 2", { leg: 2, itemIds: ["MAIL"] }, [0, 1], [0, 1]],
    ["a warning about an offloaded item", { itemIds: ["P2"] }, [0, 0], [0, 0]],
    ["a warning about an offloaded and a loaded item", { itemIds: ["P2", "MAIL"] }, [1, 1], [1, 1]],
    ["a warning about an item that the flight does not list", { itemIds: ["P9"] }, [1, 1], [0, 0]],
  ])("assigns %s to the documents of each leg", (_name, subject, loadsheetCounts, instructionCounts) => {
    const diagnostic = {
      code: "test.warning",
      severity: "warning",
      id: "1",
      message: "Text.",
      parameters: {},
    };
    const models = buildModels({ diagnostics: [{ ...diagnostic, ...subject }] });
    expect(models.map((model) => listCaptainWarnings(model).length)).toEqual(loadsheetCounts);
    expect(models.map((model) => listLoadWarnings(model).length)).toEqual(instructionCounts);
  });

  it("selects only the leg's unchecked dangerous goods limits for the NOTOC", () => {
    const models = buildModels({});
    const [volume, segregation] = ["volume.missing", "segregation.tableMissing"].map(findMessage);
    expect(models.map(listNotCheckedMessages)).toEqual([[volume, segregation], [volume]]);
    expect(models.map(listDangerousGoodsNotChecked)).toEqual([[segregation], []]);
  });

  it("keeps every message of a stored plan without diagnostics, other than another leg's and file notes", () => {
    const models = buildModels({
      diagnostics: undefined,
      legs: plan.legs.map((planLeg, index) => ({ ...planLeg, warnings: [`Leg ${index + 1}.`] })),
      warnings: ["Leg 1.", "Leg 2.", "Flight.", "File note: Text.", ...plan.notChecked],
    });
    const expected = [
      ["Leg 1.", "Flight."],
      ["Leg 2.", "Flight."],
    ];
    expect(models.map(listCaptainWarnings)).toEqual(expected);
    expect(models.map(listLoadWarnings)).toEqual(expected);
    expect(listDangerousGoodsNotChecked(models[0])).toContain(findMessage("segregation.tableMissing"));
  });
});

it("a warning about an item with a short id is printed on the loading instruction", async () => {
  // Position A is centred on 600 cm, and its floor begins at 500 cm. A load of 280 cm begins at 460 cm.
  const planned = createCheckedFlight({
    aircraft: { holds: [] },
    load: [createUld("P12", 500, { position: "A", length: 280, width: 250 })],
  });
  const { diagnostics = [] } = planned.plan;
  expect(diagnostics).toEqual([matchDiagnostic("item.protrudes", { distance: 40 }, { itemIds: ["P12"] })]);
  const text = await (await renderTestDocuments(planned)).readPdfText("lir.pdf");
  expect(text.replace(/\s+/g, " ")).toContain(diagnostics[0].message);
});

it.each([
  ["message.weightInRemark", "P12 PLUS 200 KG LOOSE", true],
  ["stored.warning", "The weight of P12 is provisional in the UWS.", true],
  ["message.weightInRemark", "P123 PLUS 200 KG LOOSE", false],
])("%s with the text %j is on the loading instruction: %s", async (code, text, isPrinted) => {
  const planned = createCheckedFlight({ load: [createUld("P12", 500, { position: "A" })] });
  const diagnostic = formatDiagnostic(createDiagnostic(code, { text, messageType: "UWS" }));
  planned.plan.diagnostics = [diagnostic];
  const printedText = await (await renderTestDocuments(planned)).readPdfText("lir.pdf");
  expect(printedText.replace(/\s+/g, " ").includes(text)).toBe(isPrinted);
});
