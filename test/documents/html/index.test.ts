import { describe, expect, it } from "vitest";
import { createHostileFlight, LONG_TEXT } from "../support/flights.ts";
import { extractMarkupText, renderTestDocuments } from "../support/parse-documents.ts";

const renderLoadsheetHtml = async (planned) =>
  (await renderTestDocuments(planned)).readText("loadsheet.html");
const listTagNames = (markup: string) => [...new Set(markup.match(/<[^\s>]+/g))].sort();

describe("HTML loadsheet", () => {
  it("escapes markup and preserves non-ASCII and long text", async () => {
    const page = await renderLoadsheetHtml(createHostileFlight());
    expect(listTagNames(page)).toEqual(
      listTagNames(await renderLoadsheetHtml(createHostileFlight("one", "two"))),
    );
    expect(extractMarkupText(page)).toContain(`<script>alert("x")</script> 'Łódź' Ωμέγα Жук 東京`);
    expect(extractMarkupText(page)).toContain(LONG_TEXT);
    expect(page).not.toContain("\u202e");
  });

  it("references no external resources, and forbids them by Content Security Policy", async () => {
    const page = await renderLoadsheetHtml(createHostileFlight("one", "two"));
    expect(page.match(/\b(src|href)="[^"]*"|url\(|@import|<script/g)).toEqual(['href="data:,"']);
    expect(page).toContain("default-src 'none'");
  });
});
