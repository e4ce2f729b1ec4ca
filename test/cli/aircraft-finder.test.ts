import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { AircraftFinder } from "../../cli/aircraft-finder.ts";
import { matchDiagnostic } from "../support/diagnostics.ts";
import {
  buildSmallFlight,
  createTempDirectory,
  parseJsonLines,
  readExampleJson,
  runTrimline,
} from "./command.ts";

const aircraft = readExampleJson("aircraft/narrowbody-freighter");
const invalidAircraft = { ...aircraft, maxWeights: { zeroFuel: -1 } };

async function findAircraftPath(files: Record<string, unknown>, aircraftOption?: string) {
  const directory = createTempDirectory(files);
  const finder = new AircraftFinder(aircraftOption && join(directory, aircraftOption));
  const match = await finder.find(aircraft.id, join(directory, "flights", "a.json"));
  return match?.path.slice(directory.length + 1);
}

describe("AircraftFinder", () => {
  it.each(["flights/any.json", "flights/aircraft/any.yaml", "aircraft/any.YML"])(
    "finds the aircraft at %s",
    async (path) => {
      expect(await findAircraftPath({ [path]: aircraft })).toBe(path);
    },
  );

  it("ignores the id's letter case", async () => {
    expect(await findAircraftPath({ "flights/b.json": { ...aircraft, id: "NarrowBody-Freighter" } })).toBe(
      "flights/b.json",
    );
  });

  it("prefers the first search path that has the aircraft", async () => {
    expect(await findAircraftPath({ "aircraft/a.json": aircraft, "flights/b.json": aircraft })).toBe(
      "flights/b.json",
    );
  });

  it("searches only the --aircraft path when it is set", async () => {
    expect(
      await findAircraftPath({ "aircraft/a.json": aircraft, "fleet/notes.txt": "" }, "fleet"),
    ).toBeUndefined();
  });

  it("matches the id inside the file, including UTF-16, and skips unrelated invalid files", async () => {
    const files = {
      "fleet/narrowbody-freighter.json": { ...aircraft, id: "narrowbody-freighter-2" },
      "fleet/old.json": { ...invalidAircraft, id: "narrowbody-freighter-old" },
      "fleet/inline.json": buildSmallFlight({ aircraft }),
      "fleet/junk.json": "{",
      "fleet/z.json": Buffer.from(`\ufeff${JSON.stringify(aircraft)}`, "utf16le"),
    };
    expect(await findAircraftPath(files, "fleet")).toBe("fleet/z.json");
  });

  it("rejects two files with the same id", async () => {
    const files = { "fleet/a.json": aircraft, "fleet/b.json": aircraft };
    await expect(findAircraftPath(files, "fleet")).rejects.toMatchObject({
      errors: [
        matchDiagnostic("aircraft.ambiguous", {
          paths: [expect.stringMatching(/a\.json$/), expect.stringMatching(/b\.json$/)],
        }),
      ],
    });
  });

  it("rejects an invalid match instead of falling back to another file", async () => {
    const files = { "flights/new.json": invalidAircraft, "aircraft/old.json": aircraft };
    await expect(findAircraftPath(files)).rejects.toMatchObject({
      file: expect.stringMatching(/new\.json$/),
      errors: expect.arrayContaining([
        matchDiagnostic("value.notPositive", {}, { path: "maxWeights.zeroFuel" }),
      ]),
    });
  });

  it("rejects a file that is named for the aircraft and is not text", async () => {
    const files = { [`flights/${aircraft.id}.json`]: Buffer.alloc(64), "aircraft/old.json": aircraft };
    await expect(findAircraftPath(files)).rejects.toMatchObject({
      errors: [matchDiagnostic("file.notText", {})],
    });
  });

  it("rejects an --aircraft file that has a different id", async () => {
    await expect(findAircraftPath({ file: { ...aircraft, id: "other" } }, "file")).rejects.toMatchObject({
      errors: [matchDiagnostic("aircraft.idMismatch", { expectedId: aircraft.id, receivedId: "other" })],
    });
  });
});

describe("aircraft lookup in the command", () => {
  it("reports the search paths and the --aircraft option when no aircraft is found", () => {
    const { status, stdout } = runTrimline(
      ["plan", "flights/a", "--json"],
      createTempDirectory({ "flights/a": buildSmallFlight() }),
    );
    expect(status).toBe(2);
    expect(parseJsonLines(stdout)[0].errors).toEqual([
      matchDiagnostic("aircraft.notFound", {
        searchPaths: ["flights", "flights/aircraft", "aircraft"],
        option: "--aircraft",
      }),
    ]);
  });

  it("reports an aircraft error against the aircraft file", () => {
    const directory = createTempDirectory({ a: buildSmallFlight(), "b.json": invalidAircraft });
    expect(parseJsonLines(runTrimline(["plan", "a", "--json"], directory).stdout)).toMatchObject([
      { file: "a", errors: [{ file: "b.json", path: "maxWeights.zeroFuel" }] },
    ]);
  });

  it("warns when an inline aircraft overrides --aircraft", () => {
    const directory = createTempDirectory({ a: buildSmallFlight({ aircraft }), b: aircraft });
    const { status, stderr } = runTrimline(["check", "a", "--aircraft", "b"], directory);
    expect(status).toBe(0);
    expect(stderr).toContain("--aircraft was not used");
  });
});
