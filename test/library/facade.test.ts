import { describe, expect, it } from "vitest";
import { createDiagnostic } from "../../shared/domain/diagnostics/diagnostic.ts";
import { formatDiagnostic } from "../../shared/domain/diagnostics/format.ts";
import * as library from "../../shared/index.ts";
import { buildSmallFlight, LEG_DOCUMENTS, OVERWEIGHT_LOAD, readExampleJson } from "../cli/command.ts";
import { listCodes, matchDiagnostic } from "../support/diagnostics.ts";

const { checkFlight, InputError, isSafe, planFlight, readAircraft, readFlight, renderDocuments } = library;
const aircraft = readExampleJson("aircraft/narrowbody-freighter");
const input = { flight: buildSmallFlight(), aircraft };

async function captureRejection(promise: Promise<unknown>) {
  const error = await promise.catch((reason) => reason);
  expect(error).toBeInstanceOf(InputError);
  return error;
}

describe("the library", () => {
  it("exports exactly the public names", () => {
    expect(Object.keys(library).sort()).toEqual([
      "InputError",
      "checkFlight",
      "flightCapacity",
      "isSafe",
      "planFlight",
      "readAircraft",
      "readFlight",
      "renderDocuments",
    ]);
  });

  it.each([
    ["objects", (data: object) => data],
    ["text", (data: object) => JSON.stringify(data)],
    ["bytes", (data: object) => Buffer.from(JSON.stringify(data))],
    ["array buffers", (data: object) => new TextEncoder().encode(JSON.stringify(data)).buffer],
  ])("accepts %s", async (_, encode) => {
    const plan = await checkFlight({ flight: encode(buildSmallFlight()), aircraft: encode(aircraft) });
    expect(plan.legs[0].states.zeroFuel.weight).toBe(85_600 + 3000 + 4000);
    expect((await readAircraft(encode(aircraft))).aircraft.id).toBe("narrowbody-freighter");
  });

  it("calls an aircraft function with the id, and does not modify its inputs", async () => {
    const flight = buildSmallFlight({ flight: "xx 1" });
    const result = await readFlight({ flight, aircraft: async (id) => readExampleJson(`aircraft/${id}`) });
    expect(result).toMatchObject({
      flight: { flight: "XX1" },
      aircraft: { id: aircraft.id },
      diagnostics: [],
      warnings: [],
    });
    expect(flight).toEqual(buildSmallFlight({ flight: "xx 1" }));
  });

  it.each([
    ["a spreadsheet", "id,weight (lb)\nAAY10001XX,3000\n"],
    ["a list", [{ id: "AAY10001XX", weight: 3000 }]],
  ])("plans a flight whose load is %s", async (_, load) => {
    const plan = await planFlight({ flight: buildSmallFlight({ load: undefined }), aircraft, load });
    expect(isSafe(plan)).toBe(true);
    expect(plan.legs[0].placements).toMatchObject([{ id: "AAY10001XX", weight: 3000 }]);
  });

  it("returns a plan instead of throwing for an unsafe flight", async () => {
    const unsafe = { flight: buildSmallFlight(OVERWEIGHT_LOAD), aircraft };
    expect((await planFlight(unsafe)).status).toBe("infeasible");
    expect((await checkFlight(unsafe)).status).toBe("violated");
  });

  it.each([
    ["flight", "date", "value.invalidFormat", { ...input, flight: buildSmallFlight({ date: "soon" }) }, {}],
    ["flight", "aircraft", "aircraft.notFound", { ...input, aircraft: undefined }, {}],
    ["flight", "aircraft", "aircraft.idMismatch", { ...input, aircraft: { ...aircraft, id: "other" } }, {}],
    ["flight", "", "input.flightMissing", buildSmallFlight(), {}],
    ["aircraft", "version", "value.unknownOption", { ...input, aircraft: { ...aircraft, version: 2 } }, {}],
    ["options", "timeLimit", "option.invalid", input, { timeLimit: Number.NaN }],
    ["options", "effort", "option.invalid", input, { effort: "hard" }],
  ])("refuses a bad %s, at %j", async (file, path, code, badInput, options) => {
    expect(await captureRejection(planFlight(badInput, options))).toMatchObject({
      file,
      errors: [{ path, code }],
    });
  });
});

describe("the library's documents", () => {
  const documentOptions = { edition: 2, time: new Date("2027-03-01T09:15:00Z") };

  it("use recomputed values, ignoring edits to a stored plan", async () => {
    const plan = await checkFlight(input);
    const edited = JSON.parse(JSON.stringify(plan));
    edited.legs[0].underload = 99_999;
    edited.legs[0].states.takeOff.mac = 1;
    const documents = await renderDocuments(input, plan, documentOptions);
    expect(documents.map(({ path }) => path).sort()).toEqual(LEG_DOCUMENTS);
    const rerendered = await renderDocuments(input, edited, documentOptions);
    expect(rerendered.every(({ bytes }, index) => Buffer.from(bytes).equals(documents[index].bytes))).toBe(
      true,
    );
  });

  async function renderLoadsheet(plan) {
    const documents = await renderDocuments(input, plan, documentOptions);
    return new TextDecoder().decode(documents.find(({ path }) => path === "loadsheet.html")?.bytes);
  }

  it("print a diagnostic that only the given plan has", async () => {
    const plan = await checkFlight(input);
    const diagnostic = formatDiagnostic(createDiagnostic("previous.notFound", { directory: "out" }));
    expect(await renderLoadsheet({ ...plan, diagnostics: [diagnostic] })).toContain(diagnostic.message);
  });

  it("print the warnings, and not the notes, of a plan that has no diagnostics", async () => {
    const { diagnostics: _diagnostics, ...plan } = await checkFlight(input);
    const loadsheet = await renderLoadsheet({
      ...plan,
      warnings: ["Stored warning.", "File note: Stored note."],
    });
    expect(loadsheet).toContain("Stored warning.");
    expect(loadsheet).not.toContain("Stored note.");
  });

  it("are rejected for an unsafe plan, even if its status is edited", async () => {
    const unsafe = { flight: buildSmallFlight(OVERWEIGHT_LOAD), aircraft };
    const plan = await checkFlight(unsafe);
    expect((await captureRejection(renderDocuments(unsafe, plan))).errors).toEqual([
      matchDiagnostic("plan.notSafe", { status: "violated" }),
    ]);
    await captureRejection(renderDocuments(unsafe, { ...plan, status: "feasible" }));
  });

  const [first, second] = buildSmallFlight().load;
  it.each([
    ["designator", { flight: "XX2" }],
    ["weight", { load: [first, { ...second, weight: 4001 }] }],
    ["added item", { load: [first, second, { id: "AAY30003XX", weight: 900 }] }],
    ["removed item", { load: [first] }],
    ["fuel", { legs: [{ from: "AAA", to: "BBB", fuel: { takeOff: 13_000, trip: 8000 } }] }],
  ])("are rejected if the plan predates a change to the flight: %s", async (_, changes) => {
    const plan = await checkFlight(input);
    const error = await captureRejection(
      renderDocuments({ flight: buildSmallFlight(changes), aircraft }, plan),
    );
    expect(listCodes(error.errors)).toEqual(["plan.flightMismatch"]);
  });
});
