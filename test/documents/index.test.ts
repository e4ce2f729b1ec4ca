import { afterEach, describe, expect, it, vi } from "vitest";
import { isLegDirectory } from "../../shared/documents/files.ts";
import { renderPlanDocuments } from "../../shared/documents/index.ts";
import { createLeg, createUld } from "../support/factories.ts";
import { createCheckedFlight, createHostileFlight, FIRST_EDITION } from "./support/flights.ts";
import { renderTestDocuments } from "./support/parse-documents.ts";

const STANDARD_DOCUMENTS = [
  "loadsheet.txt",
  "loadsheet.html",
  "loadsheet.pdf",
  "acars.txt",
  "lir.pdf",
  "ldm.txt",
  "cpm.txt",
];

afterEach(() => {
  vi.useRealTimers();
});

describe("renderPlanDocuments", () => {
  it("renders seven documents with their content types for an empty flight", async () => {
    const { flight, plan } = createCheckedFlight();
    const documents = await renderPlanDocuments(flight, plan, FIRST_EDITION);
    expect(documents.map(({ path }) => path)).toEqual(STANDARD_DOCUMENTS);
    expect(documents.slice(0, 3).map(({ contentType }) => contentType)).toEqual([
      "text/plain; charset=utf-8",
      "text/html; charset=utf-8",
      "application/pdf",
    ]);
  });

  it("uses one directory per leg, with a NOTOC only for legs that have special load", async () => {
    const load = [createUld("PAG10001XX", 500, { position: "C", to: "BBB", codes: ["AVI"] })];
    const { paths } = await renderTestDocuments(
      createCheckedFlight({ legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")], load }),
    );
    expect(paths).toEqual([
      ...[...STANDARD_DOCUMENTS, "notoc.pdf"].map((name) => `1-AAA/${name}`),
      ...STANDARD_DOCUMENTS.map((name) => `2-BBB/${name}`),
    ]);
    expect(["1-AAA", "12-EDDF", "notes", "0-AAA", "1-AAA-old"].filter(isLegDirectory)).toEqual([
      "1-AAA",
      "12-EDDF",
    ]);
  });

  it("renders only the requested legs, in the configured paper size, with the registration on every page", async () => {
    const fields = {
      registration: "XX-ABC",
      aircraft: { documents: { paper: "letter" } },
      legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")],
    };
    const documents = await renderTestDocuments(createCheckedFlight(fields), { ...FIRST_EDITION, legs: [1] });
    expect(documents.paths).toEqual(STANDARD_DOCUMENTS.map((name) => `2-BBB/${name}`));
    const pages = [
      ...(await documents.readPages("2-BBB/lir.pdf")),
      ...(await documents.readPages("2-BBB/loadsheet.pdf")),
    ];
    for (const { width, height, text } of pages) {
      expect([width, height].sort()).toEqual([612, 792]);
      expect(text).toContain("XX123 01MAR26 BBB-CCC · XX-ABC · Edition 01");
    }
  });

  it("marks every document if the flight overrides a stored aircraft with inline data", async () => {
    const planned = createCheckedFlight({
      load: [createUld("PAG10001XX", 500, { position: "C", codes: ["AVI"] })],
    });
    const documents = await renderTestDocuments(planned, { ...FIRST_EDITION, ownAircraft: true });
    for (const path of documents.paths) {
      const text = path.endsWith(".pdf") ? await documents.readPdfText(path) : documents.readText(path);
      expect(text, path).toMatch(/GIVEN WITH THE FLIGHT/);
    }
    expect((await renderTestDocuments(planned)).readText("cpm.txt")).not.toContain("GIVEN WITH");
  });

  it.each(["violated", "infeasible", "timeout"] as const)("rejects a plan with status %s", async (status) => {
    const { flight, plan } = createCheckedFlight();
    await expect(renderPlanDocuments(flight, { ...plan, status }, FIRST_EDITION)).rejects.toThrow(
      "Cannot render documents",
    );
  });

  it("rejects a plan with a violated check, regardless of its status", async () => {
    const { flight, plan } = createCheckedFlight({
      load: [createUld("PAG10001XX", 3001, { position: "C" })],
    });
    await expect(renderPlanDocuments(flight, { ...plan, status: "optimal" }, FIRST_EDITION)).rejects.toThrow(
      "Cannot render documents",
    );
  });

  it.each([
    ["date", { date: "2026-03-02" }],
    ["route", { legs: [createLeg("AAA", "CCC")] }],
    ["item", { load: [createUld("PAG10002XX", 500, { position: "C" })] }],
    ["weight", { load: [createUld("PAG10001XX", 500.5, { position: "C" })] }],
    ["fuel", { legs: [createLeg("AAA", "BBB", { fuel: { takeOff: 2100, trip: 1000 } })] }],
  ])("rejects a plan if the flight has a different %s", async (_, fields) => {
    const load = [createUld("PAG10001XX", 500, { position: "C" })];
    const { flight } = createCheckedFlight({ load, ...fields });
    await expect(
      renderPlanDocuments(flight, createCheckedFlight({ load }).plan, FIRST_EDITION),
    ).rejects.toThrow("does not match the flight");
  });

  it.each([{ edition: 0 }, { edition: 1.5 }, { time: new Date("never") }])(
    "rejects the invalid edition info %o",
    async (issue) => {
      await expect(
        renderTestDocuments(createCheckedFlight(), { ...FIRST_EDITION, ...issue }),
      ).rejects.toThrow(RangeError);
    },
  );

  it("produces identical bytes for the same plan, edition and time, regardless of the clock and solve time", async () => {
    const { flight, plan } = createHostileFlight();
    const renderContents = async (milliseconds: number, issue = FIRST_EDITION) => {
      const documents = await renderPlanDocuments(flight, { ...plan, solver: { milliseconds } }, issue);
      return documents.map(({ bytes }) => Buffer.from(bytes).toString("latin1"));
    };
    const first = await renderContents(1);
    vi.useFakeTimers({ toFake: ["Date"], now: new Date("2040-01-01") });
    const nextEdition = await renderContents(1, { ...FIRST_EDITION, edition: 2 });
    expect(await renderContents(2)).toEqual(first);
    expect(nextEdition.filter((content, index) => content === first[index])).toEqual([]);
  });
});
