import { beforeAll, describe, expect, it } from "vitest";
import { checkPinnedLoading } from "../../../shared/checker/index.ts";
import { parseFlight } from "../../../shared/domain/parse.ts";
import { planResolvedFlight } from "../../../shared/planning.ts";
import { hasAclpp, pinToPublishedPlan, readAclppAircraft, readAclppFlights } from "../../support/aclpp.ts";
import {
  createCheckedFlight,
  createCrowdedFlight,
  createHostileFlight,
  FIRST_EDITION,
  type FlightWithPlan,
  INJECTED_CPM_LINE,
  parseExampleFlight,
} from "../support/flights.ts";
import { type ParsedPdfPage, type PdfTextRun, renderTestDocuments } from "../support/parse-documents.ts";

const MARGIN = 20;

async function planExample(name: string): Promise<FlightWithPlan> {
  const flight = parseExampleFlight(name);
  return { flight, plan: await planResolvedFlight(flight) };
}

function planFullestMd11f(): FlightWithPlan {
  const [fullest] = readAclppFlights("high").sort((a, b) => b.file.load.length - a.file.load.length);
  const { flight } = parseFlight(pinToPublishedPlan(fullest), readAclppAircraft());
  return { flight, plan: checkPinnedLoading(flight) };
}

function hasOverlap({ box: a }: PdfTextRun, { box: b }: PdfTextRun): boolean {
  return (
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.1 &&
    Math.min(a.top, b.top) - Math.max(a.bottom, b.bottom) > 0.1
  );
}

function listLayoutErrors({ runs, width, height }: ParsedPdfPage): string[] {
  const isInsideMargins = ({ box }: PdfTextRun) =>
    box.left > MARGIN && box.bottom > MARGIN && box.right < width - MARGIN && box.top < height - MARGIN;
  return runs.flatMap((run, index) => [
    ...(isInsideMargins(run) ? [] : [`${run.text} is clipped`]),
    ...(run.size >= 5 ? [] : [`${run.text} is set in ${run.size} points`]),
    ...runs
      .slice(index + 1)
      .filter((other) => hasOverlap(run, other))
      .map((other) => `${run.text} overlaps ${other.text}`),
  ]);
}

/** Checks only the first leg, which has the most load. */
async function expectValidPages(planned: FlightWithPlan) {
  const documents = await renderTestDocuments(planned, { ...FIRST_EDITION, edition: 12 });
  for (const path of documents.paths.filter((candidate) => /^(1-\w+\/)?\w+\.pdf$/.test(candidate))) {
    const pages = await documents.readPages(path);
    expect(pages.flatMap(listLayoutErrors), path).toEqual([]);
    for (const [index, page] of pages.entries()) {
      expect([page.width, page.height].sort()).toEqual([595.28, 841.89]);
      expect(page.text).toMatch(
        new RegExp(`${planned.flight.flight} .* Edition 12 .* Page ${index + 1} of ${pages.length}`),
      );
    }
  }
}

describe("PDF pagination", () => {
  it.each(["positioned", "passenger", "bulk", "empty", "narrowbody"])(
    "renders legible, numbered A4 pages for example %s",
    async (name) => {
      await expectValidPages(await planExample(name));
    },
  );

  it("avoids clipping and overlap for 45 ULDs with 16-character ids", () =>
    expectValidPages(createCrowdedFlight()));

  it("avoids clipping and overlap for hostile text", () => expectValidPages(createHostileFlight()));

  it("avoids clipping and overlap for text that expands when transliterated", () =>
    expectValidPages(createHostileFlight("東".repeat(500), "京".repeat(500))));

  it.skipIf(!hasAclpp)("avoids clipping and overlap for a full MD-11F", () =>
    expectValidPages(planFullestMd11f()),
  );
});

it("a loading sequence table is not split across pages", async () => {
  const documents = await renderTestDocuments(await planExample("passenger"));
  expect(await documents.readPdfText("lir.pdf")).not.toMatch(/order of \w+ at \w+, continued/i);
});

describe("PDF text", () => {
  let documents: Awaited<ReturnType<typeof renderTestDocuments>>;
  beforeAll(async () => {
    documents = await renderTestDocuments(createHostileFlight());
  });

  it.each(["loadsheet.pdf", "lir.pdf", "notoc.pdf"])(
    "renders user input as text in %s, transliterating characters that the font lacks",
    async (path) => {
      const text = await documents.readPdfText(path);
      expect(text).toContain(`<script>alert("x")</script> 'Łódź' Ωμέγα Жук DongJing`);
      expect(text).toContain(INJECTED_CPM_LINE);
      expect(text).not.toContain("\u202e");
    },
  );

  it("never truncates long text", async () => {
    const remarks = Array.from({ length: 1500 }, (_, index) => `w${index}`).join(" ");
    const text = await (await renderTestDocuments(createCheckedFlight({ remarks }))).readPdfText(
      "loadsheet.pdf",
    );
    expect(text.match(/\bw\d+/g).join(" ")).toBe(remarks);
  });

  it("embeds both fonts", () => {
    const file = Buffer.from(documents.getBytes("lir.pdf")).toString("latin1");
    expect(file.match(/\/FontFile2 /g)).toHaveLength(2);
    expect(file.match(/\/Subtype \/Type[01]\b/g)).toEqual(["/Subtype /Type0", "/Subtype /Type0"]);
  });
});
