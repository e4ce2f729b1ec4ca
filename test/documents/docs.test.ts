import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { checkPinnedLoading } from "../../shared/checker/index.ts";
import { FIRST_EDITION, parseExampleFlight } from "./support/flights.ts";
import { renderTestDocuments } from "./support/parse-documents.ts";

it("every example line in docs/documents.md appears in the example flight's documents", async () => {
  const page = readFileSync(new URL("../../docs/documents.md", import.meta.url), "utf8");
  const examples = [...page.matchAll(/```text\n(.*?)\n```/gs)].map((match) => match[1].split("\n"));
  const flight = parseExampleFlight("positioned");
  const documents = await renderTestDocuments({ flight, plan: checkPinnedLoading(flight) }, FIRST_EDITION);
  const missingLines = ["loadsheet.txt", "ldm.txt", "cpm.txt"].flatMap((name, index) => {
    const lines = documents.readText(name).split("\n");
    return examples[index].filter((line) => line !== "..." && !lines.includes(line));
  });
  expect(missingLines).toEqual([]);
});
