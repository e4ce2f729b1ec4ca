// Real-world message variants, joined to XX410 FRA-JFK-ORD.

import { describe, expect, it } from "vitest";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import { formatLoadLines, readLoadList } from "../layouts/read-layout.ts";

const CPM = "CPM\nXX410/01.XXTFA.FRA\n-FL/PMC40417XX/JFK/2380/C\n-21L/AKE20931XX/ORD/640/M\n-5/JFK/255/C\n";
const UWS = "UWS\nXX410/01.FRA\n-PMC40417XX/JFK/2380/C\n-AKE20931XX/ORD/640/M\nBULK\n-JFK/255/C\n";
const LOAD = ["AKE20931XX 640 ORD M", "BULK 255 JFK C", "PMC40417XX 2380 JFK C"];

const listReaderWarnings = ({ readerDiagnostics }) =>
  readerDiagnostics.filter(({ severity }) => severity !== "info");

describe("the same load is read without warnings from", () => {
  it.each([
    ["a UWS", UWS],
    ["a UWS in an envelope, marked final", `QU FRAKLXX\n.FRAFFXX 010915\n${UWS}SI FINAL\n`],
    [
      "a UWS with dots, a space before its day, and a total",
      `${UWS.replace("/01.FRA", " 01/MAR").replaceAll("-", ".")}TOTAL 3275 KG\n`,
    ],
    ["a UWS with actual weights and contours", UWS.replace("2380/C", "2380/A/C/Q6").replace("640", "640A")],
    ["a corrected CPM without a registration", `COR\n${CPM.replace("XXTFA", "NIL.3275")}`],
    ["a CPM whose flight's line has spaces", CPM.replace("01.XXTFA.FRA", "01MAR XXTFA FRA")],
    [
      "a CPM with contours, free quarters and pieces",
      CPM.replace("2380/C", "2380/C/Q6").replace("640/M", "640/M/1").replace("255/C", "255/C/14PCS"),
    ],
    ["a CPM with other words for an empty position", `${CPM}-FR NIL\n-GL/EMPTY\n`],
    [
      "a CPM with its parts in the heading",
      CPM.replace("CPM", "CPM PART 1/2").replace("-5", "CPM PART 2/2\nXX410/01.XXTFA.FRA\n-5"),
    ],
    [
      "a CPM whose total counts a line after SI",
      CPM.replace(".FRA", ".3275.FRA").replace("-5", "SI NIL\nBULK"),
    ],
    ["a CPM whose SI text repeats a weight", `${CPM}SI BULK 255 KG IS BY THE DOOR\n`],
  ])("%s", async (_, text) => {
    const result = await readLoadList(text);
    expect(formatLoadLines(result.file.load)).toEqual(LOAD);
    expect(listReaderWarnings(result)).toEqual([]);
  });
});

describe("a load line is parsed", () => {
  const readItem = async (line) => (await readLoadList(`CPM\nXX410/01.XXTFA.FRA\n${line}\n`)).file.load[0];

  it.each([
    ["-FL/PMC40417XX/JFK/2380/C/RFL/PER", { weight: 2380, to: "JFK", codes: ["RFL", "PER"] }],
    ["-21L/AKE20931XX/JFK/640/C.ICE/40", { weight: 640, dryIce: 40 }],
    [
      "-FL/PMC40417XX/JFK/2380/C.RRY/1PT5.PER",
      { weight: 2380, codes: ["RRY", "PER"], dangerousGoods: [{ transportIndex: 1.5 }] },
    ],
    ["-21L/AKE20931XX/BOS/150/C/JFK/745/C", { weight: 895, to: "JFK" }],
    ["-21L/AKE20931XX/JFK/300/CSU", { category: "E", codes: ["CSU"] }],
    ["-FL/PMC/JFK/2380/C", { id: "PMC-1", type: "PMC", madeUpId: true }],
    ["-21L/JFK/640/C", { id: "ULD-1", type: "AKE", madeUpId: true }],
  ])("%s", async (line, item) => {
    expect(await readItem(line)).toMatchObject(item);
  });
});

it.each([
  [`${CPM}SI PLUS 107 KG MAIL IN 5\n`, matchDiagnostic("message.weightInRemark")],
  [
    `${CPM}SI NOTE PMC40417XX CG 50 CM AFT\n`,
    matchDiagnostic("message.noteNotRead", { text: "CG 50 CM AFT" }, { itemIds: ["PMC40417XX"] }),
  ],
  [
    UWS.replace("2380/C", "2380/P/C"),
    matchDiagnostic("message.provisionalWeight", {}, { itemIds: ["PMC40417XX"] }),
  ],
])("a suspect message produces a warning: %s", async (text, expected) => {
  expect(listReaderWarnings(await readLoadList(text))).toEqual([expected]);
});

it.each([
  [
    `${CPM}SI NIL\nBULK/JFK/1764/C\n`,
    matchDiagnostic("message.strayLoad", { section: "after SI" }, { line: 7 }),
  ],
  [CPM.replace("PMC40417XX/", ""), matchDiagnostic("message.uldMissing", { position: "FL" })],
  [`${UWS}TOTAL 4275\n`, matchDiagnostic("message.totalMismatch", { total: 4275, sum: 3275 })],
  [UWS.replace("XX410", "XX418"), matchDiagnostic("message.otherFlight", { flight: "XX418", day: 1 })],
  [UWS.replace("2380", "2380LB"), matchDiagnostic("message.otherUnit", { received: "lb", expected: "kg" })],
])("an invalid message is rejected: %s", async (text, expected) => {
  await expect(readLoadList(text)).rejects.toMatchObject({ errors: [expected] });
});

describe("the CPM of the inbound leg", () => {
  const inbound = `${CPM}-FR/PAG07315XX/FRA/1944/C\n`;

  it.each([
    ["by its station", inbound.replace(".FRA", ".DXB")],
    ["by load for this flight's origin", inbound.replace(".FRA", "")],
  ])("is detected %s, and its transit load is marked as aboard", async (_, text) => {
    const { file } = await readLoadList(text);
    expect(file.load.map(({ id, aboard, position }) => [id, aboard, position])).toEqual([
      ["PMC40417XX", "FL", undefined],
      ["AKE20931XX", "21L", undefined],
      [expect.stringMatching(/^BULK-/), "5", undefined],
    ]);
  });

  it("marks nothing as aboard after a change of aircraft", async () => {
    const { file } = await readLoadList(inbound.replace("XXTFA.FRA", "XXTFB.DXB"));
    expect(file.load.filter(({ aboard }) => aboard)).toEqual([]);
  });
});
