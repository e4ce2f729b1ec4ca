import { describe, expect, it } from "vitest";
import { createBulk, createUld } from "../../support/factories.ts";
import { createCheckedFlight } from "../support/flights.ts";
import { renderTestDocuments } from "../support/parse-documents.ts";

const renderNotocText = async (...load) =>
  (await renderTestDocuments(createCheckedFlight({ load }))).readPdfText("notoc.pdf");
const createUldOnC = (fields) => createUld("PAG10001XX", 500, { position: "C", ...fields });

const PAINT = {
  shippingName: "Paint",
  class: "3",
  unNumber: "UN1263",
  packingGroup: "II",
  packages: 12,
  netQuantity: "5 L",
  code: "RFL",
};

describe("NOTOC", () => {
  it("lists every dangerous goods field, and reports unchecked segregation", async () => {
    const acid = {
      ...PAINT,
      code: "RCM",
      unNumber: "UN2031",
      shippingName: "Nitric acid",
      class: "8",
      subsidiaryHazards: ["5.1"],
      airWaybill: "000-2",
      approval: "A1/77",
    };
    const text = await renderNotocText(
      createUldOnC({ airWaybill: "000-1", dangerousGoods: [{ ...PAINT, cargoAircraftOnly: true }, acid] }),
    );
    expect(text).toContain("BBB C PAG10001XX 000-1 UN1263 Paint 3 - II 12 5 L - - RFL - CAO");
    expect(text).toMatch(/BBB C PAG10001XX 000-2 UN2031 Nitric acid 8 5.1 II 12 5 L - - RCM ROX A1\/77 -/);
    expect(text).toContain("Segregation was not checked");
    expect(text).toContain("Telephone on the ground");
    expect(text).not.toContain("MISSING");
  });

  it("prints MISSING for required fields when only a hazard code is given", async () => {
    const text = await renderNotocText(createUldOnC({ codes: ["RRY"], dangerousGoods: [PAINT] }));
    expect(text).toContain("MISSING MISSING MISSING - - MISSING - MISSING MISSING RRY");
    expect(text).toContain("Fill it in before signing");
  });

  it("lists an entry for an item that has only the code CAO", async () => {
    expect(await renderNotocText(createUldOnC({ codes: ["CAO"] }))).toContain(
      "MISSING MISSING MISSING MISSING MISSING - CAO",
    );
  });

  it("infers CAO for goods that are forbidden on passenger aircraft", async () => {
    const batteries = {
      ...PAINT,
      shippingName: "Batteries",
      unNumber: "UN3480",
      class: "9",
      code: undefined,
    };
    expect(await renderNotocText(createUldOnC({ dangerousGoods: [batteries] }))).toContain("RBI - CAO");
  });

  it("prints the category and transport index of radioactive goods, and preserves exponents", async () => {
    const source = {
      shippingName: "Type A",
      class: "7",
      unNumber: "UN2915",
      packages: 2,
      transportIndex: 0.8,
    };
    const text = await renderNotocText(
      createUldOnC({ dangerousGoods: [{ ...source, radioactiveCategory: "II", netQuantity: "3.7×10⁹ Bq" }] }),
    );
    expect(text).toContain("7 - - 2 3.7×10^9 Bq 0.8 II RRY");
  });

  it("prorates packages by position, and prints MISSING if the count is fractional", async () => {
    const renderSplitItem = (packages: number) =>
      renderNotocText(
        createBulk("PAINT", 200, {
          pieces: 10,
          position: { 1: 4, 2: 6 },
          dangerousGoods: [{ ...PAINT, packages }],
        }),
      );
    expect(await renderSplitItem(20)).toMatch(/BBB 1 PAINT .* II 8 5 L .* BBB 2 PAINT .* II 12 5 L/);
    expect(await renderSplitItem(7)).toContain("MISSING (of 7)");
  });

  it("prints the net weight of dry ice at each position, and requires no other field", async () => {
    const text = await renderNotocText(
      createBulk("COLD", 200, { pieces: 10, position: { 1: 4, 2: 6 }, dryIce: 12.31 }),
    );
    expect(text).toContain("UN1845 Carbon dioxide, solid 9");
    expect(text).toContain(
      "Dry ice in COLD on 1, net weight: 5 kg. Dry ice in COLD on 2, net weight: 7.4 kg.",
    );
    expect(text).not.toContain("MISSING");
    expect(await renderNotocText(createUldOnC({ codes: ["ICE"] }))).toContain("net weight: MISSING.");
  });

  it("lists other special load in a separate table, with one row per hold", async () => {
    const fish = createBulk("FISH", 200, {
      pieces: 10,
      position: { 1: 4, 2: 6 },
      codes: ["PER"],
      description: "Salmon",
    });
    const text = await renderNotocText(fish, createUldOnC({ codes: ["AVI"] }));
    expect(text).toMatch(/CAO NIL OTHER SPECIAL LOAD .* BBB C PAG10001XX AVI \(live animals\) MISSING 500/);
    expect(text).toContain("BBB 1 FISH PER (perishable) Salmon 80 BBB 2 FISH PER (perishable) Salmon 120");
  });
});
