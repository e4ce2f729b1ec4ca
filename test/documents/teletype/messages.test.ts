import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { buildDocumentModel } from "../../../shared/documents/model/document-model.ts";
import { renderAcarsLoadsheet } from "../../../shared/documents/teletype/acars.ts";
import { toTypeBText } from "../../../shared/documents/teletype/characters.ts";
import { renderCpm } from "../../../shared/documents/teletype/cpm.ts";
import { renderLdm } from "../../../shared/documents/teletype/ldm.ts";
import { renderTextLoadsheet } from "../../../shared/documents/teletype/loadsheet.ts";
import { createBulk, createHold, createLeg, createPosition, createUld } from "../../support/factories.ts";
import {
  createCheckedFlight,
  createCrowdedFlight,
  createHostileFlight,
  FIRST_EDITION,
  type FlightWithPlan,
  LONG_TEXT,
} from "../support/flights.ts";
import { listTeletypeViolations } from "../support/parse-documents.ts";

const buildModel = ({ flight, plan }: FlightWithPlan) => buildDocumentModel(flight, plan, 0, FIRST_EDITION);
const renderMessages = (planned: FlightWithPlan) =>
  [renderTextLoadsheet, renderAcarsLoadsheet, renderLdm, renderCpm].map((render) =>
    render(buildModel(planned)),
  );

const route = createCheckedFlight({
  registration: "XX-ABC",
  configuration: "0Y",
  crew: { cockpit: 2 },
  aircraft: {
    positions: [createPosition("A1", 800), createPosition("A2", 1000)],
    holds: [createHold("1", 500)],
  },
  legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")],
  load: [
    createUld("PAG10001XX", 2500, { position: "A2", to: "BBB", codes: ["RFL"] }),
    createBulk("MAIL", 400, { position: "1", to: "BBB", category: "M" }),
  ],
});

describe("renderLdm", () => {
  it("has the layout of AHM 583, with NIL for a destination without load", () => {
    expect(renderLdm(buildModel(route)).split("\n").slice(0, 5)).toEqual([
      "LDM",
      "XX123/01.XXABC.0Y.2/0",
      "-BBB.0/0/0/0.T2900.MD2500.1/400.PAX/0.PAD/0",
      ".RFL/A2/2500",
      "-CCC.NIL",
    ]);
  });

  it.each([
    [{ male: 3, female: 2, child: 1, infant: 1 }, "-BBB.3/2/1/1.T0.PAX/6.PAD/0"],
    [{ adult: 4, female: 2, infant: 1 }, "-BBB.6/0/1.T0.PAX/6.PAD/0"],
  ])("counts the passengers %o", (counts, line) => {
    const passengerWeights = { adult: 84, male: 88, female: 70, child: 35, infant: 0 };
    const aircraft = { cabinZones: [{ id: "OA", seats: 9, arm: 1000 }], passengerWeights };
    expect(
      renderLdm(
        buildModel(
          createCheckedFlight({ aircraft, legs: [createLeg("AAA", "BBB", { passengers: { OA: counts } })] }),
        ),
      ),
    ).toContain(`\n${line}\n`);
  });

  it("fills in a missing registration, version and crew, and marks a later edition with COR", () => {
    const { flight, plan } = createCheckedFlight();
    const [first, second] = [1, 2].map((edition) =>
      renderLdm(buildDocumentModel(flight, plan, 0, { ...FIRST_EDITION, edition })),
    );
    expect(first).toMatch(/^LDM\nXX123\/01.NIL.NIL.0\/0\n.*SI CREW NOT GIVEN/s);
    expect(second).toBe(`COR\n${first}`);
  });

  it("lists classes either for every destination or for none", () => {
    const cabinZones = [{ id: "OA", seats: 20, arm: 1000, classes: { J: 5, Y: 15 } }];
    const destinations = { BBB: { adult: 4 }, CCC: { adult: 6, classes: { J: 1, Y: 5 } } };
    const legs = [
      createLeg("AAA", "BBB", { passengers: { OA: { adult: 10 } }, destinations }),
      createLeg("BBB", "CCC"),
    ];
    const text = renderLdm(
      buildModel(createCheckedFlight({ aircraft: { cabinZones, passengerWeights: { adult: 84 } }, legs })),
    );
    expect(text.match(/PAX\/.*/g)).toEqual(["PAX/4.PAD/0", "PAX/6.PAD/0"]);
    expect(text).toContain("SI PAX ARE ALL CLASSES TOGETHER\n");
  });

  it("prints a bag count only if every item in the category has one", () => {
    const createBags = (id: string, category: string, count?: number) =>
      createBulk(id, 150, { position: "1", category, bags: count });
    const load = [
      createBags("A", "BY", 10),
      createBags("B", "BY", 11),
      createBags("C", "BT", 9),
      createBags("D", "BT"),
    ];
    expect(renderLdm(buildModel(createCheckedFlight({ load })))).toContain("SI BBB BY/21/300 BT/300\n");
  });

  it("generates distinct keys for compartment names that normalise to the same field", () => {
    const holds = [
      createHold("1", 500, { compartment: "1.a" }),
      createHold("2", 1500, { compartment: "1/A" }),
    ];
    const load = [createBulk("X", 100, { position: "1" }), createBulk("Y", 200, { position: "2" })];
    const text = renderLdm(buildModel(createCheckedFlight({ aircraft: { holds }, load })));
    expect(text).toContain(".T300.CPT-1/100.CPT-2/200.PAX");
    expect(text).toContain("SI CPT-1 IS 1.A\nSI CPT-2 IS 1/A\n");
  });
});

describe("renderCpm", () => {
  it("lists non-overlapping empty positions, omitting those that a load blocks", () => {
    const createPositionPair = (id: string, arm: number) =>
      [-80, 80].map((lateralArm, index) =>
        createPosition(id + "LR"[index], arm, { types: ["AKE"], lateralArm, from: arm - 75, to: arm + 75 }),
      );
    const positions = [
      ...createPositionPair("11", 600),
      ...createPositionPair("12", 750),
      ...createPositionPair("13", 900),
      createPosition("11P", 625),
      createPosition("13P", 925),
    ];
    const text = renderCpm(
      buildModel(
        createCheckedFlight({
          aircraft: { positions },
          load: [createUld("PAG10001XX", 500, { position: "11P" })],
        }),
      ),
    );
    expect(text.match(/(?<=^-)\w+(?=\/N$)/gm)).toEqual(["13L", "13R", "1", "2"]);
  });

  it("has the layout of AHM 587, followed by SI lines for the unit and bulk items", () => {
    expect(renderCpm(buildModel(route)).split("\n")).toEqual([
      "CPM",
      "XX123/01.XXABC.2900.AAA",
      "-A1/N",
      "-A2/PAG10001XX/BBB/2500/C.RFL",
      "-1/BBB/400/M",
      "SI ALL WEIGHTS IN KG",
      "SI BULK 1/MAIL/400",
      "",
    ]);
  });

  it("lists the pieces in each hold, and the type of a ULD whose id does not imply it", () => {
    const load = [
      createUld("BOX-7", 500, { position: "C" }),
      createBulk("BAGS", 300, { pieces: 20, position: { 1: 15, 2: 5 } }),
    ];
    expect(renderCpm(buildModel(createCheckedFlight({ load })))).toContain(
      "SI TYPE BOX-7/PAG\nSI BULK 1/BAGS/225/15PCS\nSI BULK 2/BAGS/75/5PCS\n",
    );
  });

  it("reports overhangs and part shipments in SI lines", () => {
    const load = [
      createUld("PIPES", 500, { position: "B", length: 300 }),
      createBulk("BOXES", 200, { pieces: 20, minPieces: 1, position: { 1: 15 } }),
    ];
    const text = renderCpm(buildModel(createCheckedFlight({ load })));
    expect(text).toContain("\n-B/PIPES/BBB/500/C.OHG\n-D/N\n");
    expect(text).toContain(
      "SI NOTE PIPES OVERHANGS, 300 CM LONG, KEEP A C EMPTY\nSI PART BOXES 15 OF 20 PCS\n",
    );
  });

  it("wraps a long line between two codes", () => {
    const codes = [..."ABCDEFGHIJ"].map((letter) => `XX${letter}`);
    const load = [createUld("SIXTEEN-LETTERS1", 500, { position: "C", codes })];
    expect(renderCpm(buildModel(createCheckedFlight({ load })))).toContain(
      "\n-C/SIXTEEN-LETTERS1/BBB/500/C.XXA.XXB.XXC.XXD.XXE.XXF.XXG.XXH\n.XXI.XXJ\n",
    );
  });

  it("splits a long message into numbered parts that repeat the heading, without losing lines", () => {
    const crowdedFlight = createCrowdedFlight();
    const text = renderCpm(buildModel(crowdedFlight));
    const parts = text.trimEnd().split("\n\n");
    expect(parts.map((part) => part.split("\n").at(-1))).toEqual(
      [1, 2, 3, 4].map((index) => `END PART ${index} OF 4`),
    );
    expect(parts.filter((part) => !part.startsWith("CPM\nXX123/01.NIL."))).toEqual([]);
    // 45 ULDs and 60 loose items. The only empty position is blocked by four ULDs.
    expect(text.match(/^-/gm)).toHaveLength(105);
    expect(renderMessages(crowdedFlight).flatMap(listTeletypeViolations)).toEqual([]);
  });
});

describe("teletype free text", () => {
  it.each([
    ["Łódź", "LODZ"],
    ["Straße, Ærø, Αθήνα, Москва", "STRASSE, AERO, ATHINA, MOSKVA"],
    ["Lo\u0301dz\u0301", "LODZ"],
    ["keep <8°C & dry", "KEEP LT 8DEGC AND DRY"],
    ["a\r\nb\u2028c\u0000d", "A B C D"],
    ["private \ue000 use", "PRIVATE ? USE"],
    ["3.7×10⁹ Bq, 10⁻³, 2 m²", "3.7 X 10 TO THE POWER 9 BQ, 10 TO THE POWER -3, 2 M2"],
    ["1½ h, ①2, １２", "1 1/2 H, 1 2, 12"],
    ['5 μg, 2~8, 1;5, 20"', "5 UG, 2 TO 8, 1, 5, 20''"],
    ["2·5", "2(DOT)5"],
    ["NNNN ZCZC", "NNN N ZCZ C"],
  ])("converts %j to %j", (text, expected) => {
    expect(toTypeBText(text)).toBe(expected);
  });

  it("wraps long text without truncating it", () => {
    const remarks = renderLdm(buildModel(createCheckedFlight({ remarks: LONG_TEXT }))).match(
      /(?<=^SI RMK ).*$/gm,
    );
    expect(remarks.join("").replaceAll(" ", "")).toBe(LONG_TEXT.toUpperCase().replaceAll(" ", ""));
  });

  /** Extracts the machine-readable lines, replacing every name and number with "x". */
  const extractStructure = (message: string) =>
    message
      .replace(/END PART \d+ OF \d+\n\n/g, "")
      .replaceAll("\n.", ".")
      .split("\n")
      .filter((line) => /^([-.]|XX123\/01\.|SI (BULK|TYPE|ALL|BBB)|ZFW|UNDLD|UNDERLOAD|ZERO FUEL)/.test(line))
      .map((line) => line.replace(/(?<=^|[./ ])[A-Z0-9-]*(?=[./]|$)/g, "x"));

  it("never violates the teletype limits or injects a line or field", () => {
    const expectedStructure = renderMessages(createHostileFlight("one", "two")).map(extractStructure);
    const fragments = [
      "\n",
      "\r\n",
      "-B/PAG99999XX/ZZZ/1/C",
      ".RFL",
      "/",
      "SI BULK 1/X/9",
      "SI BBB C/9",
      "ZFW 1",
      "END PART 1 OF 2",
      "W".repeat(58),
    ];
    const hostileText = fc
      .array(fc.oneof(fc.constantFrom(...fragments), fc.string({ unit: "binary", maxLength: 5 })), {
        minLength: 1,
        maxLength: 5,
      })
      .map((parts) => parts.join(""));
    const property = fc.property(hostileText, hostileText, (first, second) => {
      const messages = renderMessages(createHostileFlight(`${first}a`, `${second}b`));
      expect(messages.flatMap(listTeletypeViolations)).toEqual([]);
      expect(messages.map((message) => [...new Set(extractStructure(message))])).toEqual(
        expectedStructure.map((lines) => [...new Set(lines)]),
      );
      expect(messages[3].match(/^-/gm)).toHaveLength(4);
      expect(messages[2].match(/^-/gm)).toHaveLength(1);
    });
    fc.assert(property, { seed: 587, numRuns: 150 });
  });
});
