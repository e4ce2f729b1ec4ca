import { describe, expect, it } from "vitest";
import { createBulk, createLeg, createUld } from "../support/factories.ts";
import { createCheckedFlight, FIRST_EDITION, type FlightWithPlan } from "./support/flights.ts";
import {
  collapseWhitespace,
  listTeletypeViolations,
  renderTestDocuments,
} from "./support/parse-documents.ts";

const aircraft = { cabinZones: [{ id: "OA", seats: 20, arm: 900 }], passengerWeights: { adult: 84 } };
const createFlight = (adult: number, load, fuel = { takeOff: 2000, trip: 1000 }) =>
  createCheckedFlight({
    aircraft,
    legs: [createLeg("AAA", "BBB", { fuel, passengers: { OA: { adult } } })],
    load,
  });
const createPallet = (position: string) => createUld("PAG10001XX", 1000, { position });

// 10,000 kg at 1000 cm, 840 at 900, 1000 at 1000, 500 at 1200 and 100 at 500.
const baseline = createFlight(10, [
  createPallet("C"),
  createUld("PAG10002XX", 500, { position: "D" }),
  createBulk("MAIL", 100, { position: "1", category: "M" }),
]);
// 12,440 - 500 + 20 - 168 = 11,792 kg. The moment about 1000 cm is -67,200 - 200,000 - 60,000 = -327,200, so the
// CG is at 972.25 cm, which is 18.1% MAC, and the index is 50 - 32.72.
const changedFlight = createFlight(8, [
  createPallet("B"),
  createBulk("MAIL", 120, { position: "1", category: "M" }),
]);

const renderAsLmc = (current: FlightWithPlan, previous = baseline) =>
  renderTestDocuments(current, { ...FIRST_EDITION, edition: 3, lmcBaselines: [{ ...previous, edition: 2 }] });

describe("last minute changes", () => {
  it("prints LMC lines beside the original values, with the corrected weights and CG", async () => {
    const text = (await renderAsLmc(changedFlight)).readText("loadsheet.txt");
    const changes = text.split("\n").flatMap((line) => line.split(" : ")[1] ?? []);
    expect(changes.slice(2).map(collapseWhitespace)).toEqual([
      ...[
        "BBB C C - 1000",
        "PAG10001XX MOVED",
        "BBB C D - 500",
        "PAG10002XX OFF",
        "BBB M 1 + 20",
        "MAIL CORRECTED",
      ],
      ...["BBB C B + 1000", "PAG10001XX MOVED", "BBB PAX - 168", "-2 ADULT, -2 IN OA", "LMC TOTAL - 648"],
    ]);
    expect(text).toContain("ZERO FUEL WEIGHT ACTUAL  12440 MAX  25000  L   ADJ 11792");
    expect(text).toContain("TAKE OFF WEIGHT  ACTUAL  14440 MAX  30000      ADJ 13792");
    expect(collapseWhitespace(text)).toMatch(
      /UNDERLOAD BEFORE LMC 12560 .* UNDERLOAD AFTER LMC 13208 .* CG ZFW \S+ 17.28 \S+ \S+ 18.1 /,
    );
    expect(text).toContain("LOADMESSAGE BEFORE LMC\n-BBB.10/0/0.T1600");
    expect(listTeletypeViolations(text)).toEqual([]);
  });

  it("prints a separate column in the PDF, and only corrected values in the messages", async () => {
    const documents = await renderAsLmc(changedFlight);
    const pdfText = await documents.readPdfText("loadsheet.pdf");
    expect(pdfText).toContain("Zero fuel weight 12440 11792 25000");
    expect(pdfText).toMatch(/CHANGES TO EDITION 2 .* C PAG10002XX off D - 500 .* LMC total - 648/);
    expect(documents.readText("acars.txt")).toMatch(
      /^ZFW 11792 .*^ALL FIGURES INCLUDE LMC OF -648 TO EDNO2$/ms,
    );
    expect(documents.readText("ldm.txt")).toMatch(/^COR\nLDM\n.*\n-BBB.8\/0\/0.T1120/);
  });

  it("rounds fractional weights so that the lines sum to the total", async () => {
    const createLooseFlight = (weight: number) =>
      createFlight(
        0,
        ["X", "Y", "Z"].map((id) => createBulk(id, weight, { position: "1" })),
      );
    // 30.3 prints as 31, and 31.5 as 32.
    const acars = (await renderAsLmc(createLooseFlight(10.5), createLooseFlight(10.1))).readText("acars.txt");
    expect(acars.match(/(?<=^LMC BBB C 1 )\S+/gm)).toEqual(["+1", "+0", "+0"]);
    expect(acars).toContain("LMC OF +1 ");
  });

  it("issues a full loadsheet if the fuel has also changed", async () => {
    const refuelled = createFlight(8, [createPallet("B")], { takeOff: 2500, trip: 1000 });
    const text = (await renderAsLmc(refuelled)).readText("loadsheet.txt");
    expect(text).toContain("TAKE OFF WEIGHT  ACTUAL  14172 MAX  30000      ADJ\n");
    expect(text).not.toContain("AFTER LMC");
  });
});
