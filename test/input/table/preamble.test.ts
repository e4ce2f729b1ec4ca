import { describe, expect, it } from "vitest";
import { matchDiagnostic } from "../../support/diagnostics.ts";
import { captureReadError, FLIGHT, readTestFlight } from "../support.ts";

const FLIGHT_ROWS = "flight,XX123\ndate,25MAR26\naircraft,test\n";
const LEG_ROWS = "from,FRA\nto,JFK\ntake-off fuel (kg),45000\ntrip fuel (kg),37000\n";
const ITEM_TABLE =
  "\nid,type,weight (kg)\nPMC40001XX,PMC-MD,3079.5\nAKE50002XX,AKE,812\nPMC40773XX,PMC-LD,2500\n";

describe("flight fields in the preamble", () => {
  it.each([
    ["in consecutive rows", FLIGHT_ROWS + LEG_ROWS + ITEM_TABLE],
    [
      "under a title, with colons",
      `Load list\n${(FLIGHT_ROWS + LEG_ROWS).replaceAll(",", ":,")}${ITEM_TABLE}`,
    ],
    ["each in one cell", (FLIGHT_ROWS + LEG_ROWS).replaceAll(",", ": ") + ITEM_TABLE],
    ["with tabs", (FLIGHT_ROWS + LEG_ROWS + ITEM_TABLE).replaceAll(",", "\t")],
    [
      "side by side",
      `flight,XX123,,date,25MAR26\naircraft,test\nfrom,FRA,to,JFK\nTOF,45000 kg,trip fuel,37000,kg\n${ITEM_TABLE}`,
    ],
    [
      "above their values",
      `flight,date,aircraft\nXX123,25MAR26,test\nfrom,to,TOF kg,trip kg\nFRA,JFK,45000,37000\n${ITEM_TABLE}`,
    ],
    [
      "with one unit for all",
      `weight unit,kg\n${(FLIGHT_ROWS + LEG_ROWS + ITEM_TABLE).replaceAll(" (kg)", "")}`,
    ],
    ["with a total", `${FLIGHT_ROWS}total weight (kg),6391.5\n${LEG_ROWS}${ITEM_TABLE.trimEnd()}`],
  ])("reads name-value pairs %s", async (_, content) => {
    const { file, readerDiagnostics } = await readTestFlight(content);
    expect(file).toEqual(FLIGHT);
    expect(readerDiagnostics).toEqual([]);
  });
});

describe("a route in the preamble", () => {
  const items = "\nid,weight (kg),from,to,position\nAKE50002XX,812,,REG,\nAKE50113XX,900,FRA,JFK,21L > 21R\n";
  it.each([
    [
      "as a table of legs",
      "leg,from,to,TOF (kg),trip fuel (kg),taxi fuel (kg)\n1,FRA,REG,20000,9000,\n2,REG,JFK,45000,37000,400\n",
    ],
    [
      "as a table of legs without numbers",
      "from,to,TOF (kg),trip fuel (kg),taxi fuel (kg)\nFRA,REG,20000,9000\nREG,JFK,45000,37000,400\n",
    ],
    [
      "as a column for each leg",
      "leg,1,2\nfrom,FRA,REG\nto,REG,JFK\nTOF (kg),20000,45000\ntrip fuel (kg),9000,37000\ntaxi fuel (kg),,400\n",
    ],
    [
      "as repeated names",
      "from,FRA\nto,REG\nTOF (kg),20000\ntrip fuel (kg),9000\nfrom,REG\nto,JFK\ntaxi fuel (kg),400\nTOF (kg),45000\ntrip fuel (kg),37000\n",
    ],
    [
      "as numbered names",
      "route,FRA-REG-JFK\nleg 2 TOF (kg),45000\nleg 1 TOF (kg),20000\nleg 1 trip (kg),9000\nleg 2 trip (kg),37000\nleg 2 taxi (kg),400\n",
    ],
    [
      "as a row for each leg",
      "leg 1,from,FRA,to,REG,TOF kg,20000,trip kg,9000\nleg 2,from,REG,to,JFK,TOF kg,45000,trip kg,37000,taxi kg,400\n",
    ],
  ])("reads legs %s", async (_, legs) => {
    const { file, readerDiagnostics } = await readTestFlight(FLIGHT_ROWS + legs + items);
    expect(file.legs).toEqual([
      { from: "FRA", to: "REG", fuel: { takeOff: 20000, trip: 9000 } },
      { from: "REG", to: "JFK", fuel: { takeOff: 45000, trip: 37000, taxi: 400 } },
    ]);
    expect(file.load).toEqual([
      { id: "AKE50002XX", weight: 812, to: "REG" },
      { id: "AKE50113XX", weight: 900, from: "FRA", to: "JFK", position: ["21L", "21R"] },
    ]);
    expect(readerDiagnostics).toEqual([]);
  });
});

describe("the preamble", () => {
  it("reads the optional flight and leg fields", async () => {
    const extraRows = [
      "registration,XX-ABC",
      "commander,Ł. Nowak",
      "prepared by,JS",
      'remarks,"Wet, heavy"',
      "crew,2+1",
      "final,yes",
      'out of service,"A2, 21R"',
      "rehandling cost,90",
      "effort,Prove",
      "time limit,5",
      "MTOW (kg),200000",
      "trim cost (per cm),12.5",
      "adults zone A,3",
      "children zone A,1",
      "adjustment pantry (kg),120",
      "adjustment pantry index,-1.1",
      "fuel density (kg/l),0.795",
    ];
    const { file, readerDiagnostics } = await readTestFlight(
      `${FLIGHT_ROWS}${LEG_ROWS}${extraRows.join("\n")}\n${ITEM_TABLE}`,
    );
    expect(readerDiagnostics).toEqual([]);
    expect(file).toEqual({
      ...FLIGHT,
      units: { weight: "kg", length: "cm", fuelVolume: "l" },
      registration: "XX-ABC",
      commander: "Ł. Nowak",
      preparedBy: "JS",
      remarks: "Wet, heavy",
      crew: { cockpit: 2, cabin: 1 },
      final: true,
      outOfService: ["A2", "21R"],
      rehandlingCost: 90,
      options: { effort: "prove", timeLimit: 5 },
      legs: [
        {
          from: "FRA",
          to: "JFK",
          fuel: { takeOff: 45000, trip: 37000, density: 0.795 },
          maxWeights: { takeOff: 200000 },
          trimCost: 12.5,
          passengers: { A: { adult: 3, child: 1 } },
          adjustments: [{ name: "pantry", weight: 120, index: -1.1 }],
        },
      ],
    });
  });

  it("reports unrecognised names", async () => {
    const result = await readTestFlight(
      `${FLIGHT_ROWS}${LEG_ROWS}taxy fuel (kg),400\ndeparture,09:15\n${ITEM_TABLE}`,
    );
    expect(result.readerDiagnostics).toEqual([
      matchDiagnostic(
        "table.valueNotRead",
        { text: "taxy fuel (kg)" },
        { severity: "warning", path: "row 8, column A" },
      ),
      matchDiagnostic(
        "table.textNotRead",
        { text: "departure" },
        { severity: "info", path: "row 9, column A" },
      ),
    ]);
  });

  it("warns about an unrecognised name with a text value", async () => {
    const result = await readTestFlight(`${FLIGHT_ROWS}${LEG_ROWS}runway state,wet\n${ITEM_TABLE}`);
    expect(result.readerDiagnostics).toEqual([
      matchDiagnostic(
        "table.valueNotRead",
        { text: "runway state" },
        { severity: "warning", path: "row 8, column A" },
      ),
    ]);
  });

  const route = "from,FRA,SNN\nto,SNN,JFK\nTOF (kg),20000,45000\n";
  it.each([
    [
      "a leg without its fuel",
      `${FLIGHT_ROWS}${route}trip (kg),,37000\n${ITEM_TABLE}`,
      "",
      "table.fieldMissing",
      { field: "trip fuel (kg)", leg: 1 },
    ],
    [
      "passengers on one leg only",
      `${FLIGHT_ROWS}${route}trip (kg),9000,37000\nadults zone A,3\n${ITEM_TABLE}`,
      "",
      "table.fieldMissingOnLeg",
      { leg: 2 },
    ],
    [
      "disconnected legs",
      `${FLIGHT_ROWS}${route.replace("FRA,SNN", "FRA,DUB")}trip (kg),9000,37000\n${ITEM_TABLE}`,
      'row 4, column C "from"',
      "route.disconnected",
    ],
    [
      "two dates",
      `${FLIGHT_ROWS}date,26MAR26\n${LEG_ROWS}${ITEM_TABLE}`,
      'row 4, column B "date"',
      "table.flightValueConflict",
      { field: "date", value: "26MAR26", otherValue: "25MAR26" },
    ],
    [
      "a weight split by a comma",
      FLIGHT_ROWS + LEG_ROWS.replace("45000", "45,000") + ITEM_TABLE,
      "row 6, column C",
      "cell.splitByComma",
    ],
    [
      "a split weight in a table of legs",
      `${FLIGHT_ROWS}from,to,TOF kg,trip kg\nFRA,JFK,45,500,400\n${ITEM_TABLE}`,
      "row 5, column E",
      "cell.splitByComma",
    ],
    [
      "a repeated name",
      `${FLIGHT_ROWS}${LEG_ROWS}trip fuel (kg),36000\n${ITEM_TABLE}`,
      'row 8, column B "trip fuel (kg)"',
      "table.legNotInRoute",
      { leg: 2 },
    ],
    [
      "a mismatched total",
      `${FLIGHT_ROWS}total load (kg),7000\n${LEG_ROWS}${ITEM_TABLE}`,
      'row 4, column B "total load (kg)"',
      "total.weightMismatch",
      { total: 7000, sum: 6391.5 },
    ],
    [
      "an unknown unit",
      `units,stone\n${FLIGHT_ROWS}${LEG_ROWS}${ITEM_TABLE}`,
      'row 1, column B "units"',
      "cell.unitUnknown",
      { unit: "stone" },
    ],
    [
      "a passenger count without a zone",
      `${FLIGHT_ROWS}${LEG_ROWS}passengers,4\n${ITEM_TABLE}`,
      'row 8, column A "passengers"',
      "table.passengerNameInvalid",
      { name: "passengers" },
    ],
    [
      "a ULD without a weight",
      `${FLIGHT_ROWS}${LEG_ROWS}${ITEM_TABLE}AKE60001XX\nTotal,,6391.5\n`,
      'row 13, column C "weight (kg)"',
      "row.weightMissing",
    ],
    ["a file without an item table", FLIGHT_ROWS + LEG_ROWS, "", "table.notFound"],
  ])("rejects %s", async (_, content, path, code, parameters = {}) => {
    expect((await captureReadError(content)).errors).toContainEqual(
      matchDiagnostic(code, parameters, { path }),
    );
  });
});
