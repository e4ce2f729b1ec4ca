import { describe, expect, it } from "vitest";
import { getNotInForceFileName, markNotInForce } from "../../shared/documents/not-in-force.ts";
import { createCrowdedFlight } from "./support/flights.ts";
import { extractMarkupText, readPdf, renderTestDocuments } from "./support/parse-documents.ts";

const documents = await renderTestDocuments(createCrowdedFlight(), {
  edition: 1,
  time: new Date(0),
  legs: [0],
});
const markDocument = (name: string) => markNotInForce(name, documents.getBytes(`1-AAA/${name}`));
const markAndDecode = async (name: string) => new TextDecoder().decode(await markDocument(name));

describe("markNotInForce", () => {
  it("stamps every page of a PDF, preserving its text and leaving the input bytes unchanged", async () => {
    const storedBytes = documents.getBytes("1-AAA/lir.pdf").slice();
    const before = await readPdf(storedBytes);
    const after = await readPdf(await markDocument("lir.pdf"));
    expect(before.length).toBeGreaterThan(2);
    expect(after.map(({ text }) => text)).toEqual(
      before.map(({ text }) => `${text} NOT IN FORCE NOT IN FORCE`),
    );
    expect(Buffer.compare(documents.getBytes("1-AAA/lir.pdf"), storedBytes)).toBe(0);
  });

  it("marks the start and end of every part of a message", async () => {
    const parts = (await markAndDecode("cpm.txt")).trimEnd().split("\n\n");
    expect(parts.length).toBeGreaterThan(2);
    expect(parts.filter((part) => !/^NOT IN FORCE\nCPM\n.*\nNOT IN FORCE$/s.test(part))).toEqual([]);
  });

  it("marks the HTML body, the title and the file name", async () => {
    const html = await markAndDecode("loadsheet.html");
    expect(html).toContain("<title>NOT IN FORCE: Loadsheet");
    expect(extractMarkupText(html)).toMatch(/@top-center { content: "NOT IN FORCE".* NOT IN FORCE Loadsheet/);
    expect(getNotInForceFileName("XX1-2.lir.pdf")).toBe("XX1-2.lir-NOT-IN-FORCE.pdf");
  });
});
