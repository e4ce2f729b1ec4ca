import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { checkFlight, readFlight, renderDocuments } from "../../shared/index.ts";

const readExample = (path: string) =>
  JSON.parse(readFileSync(new URL(`../../examples/${path}.json`, import.meta.url), "utf8"));

/**
 * The first leg by hand. Index = weight × (arm − 18.85) ÷ 1000.
 *
 *   basic weight of XX-TCB                         42,250    51.1
 *   crew 2/4: 170 at 5.1, 150 at 7.1 and at 31.1      470    −2.2625
 *   pantry A: 200 at 6.85, 400 at 31.85               600     2.8
 *   cabin 12C150Y: at 8.85                            140    −1.4
 *   dry operating                                  43,460    50.2375
 *   OA: 6 × 88 + 4 × 70, at 9.1                       808    −7.878
 *   OB: 30 × 88 + 24 × 70 + 2 × 35, at 15.1         4,390   −16.4625
 *   OC: 34 × 88 + 32 × 70 + 4 × 35, at 24.85        5,372    32.232
 *   11: 30 × 13 + 80, at 10.65                        470    −3.854
 *   13: mail, at 13.85                                460    −2.3
 *   31: pallet, at 21.85                              940     2.82
 *   32, 41: 32 × 13 + 80 each, at 23.45 and 25.05     992     5.3568
 *   5: 8 × 13 and the kit of 60, at 29.05             164     1.6728
 *   zero fuel                                      57,056    61.8246    29.93% MAC
 *   fuel: 3,000 in each wing                        6,000    −0.9
 *   take-off                                       63,056    60.9246    29.13% MAC
 *
 * It lands at 60,656. The variant's maxima leave 5,444 at zero fuel, 13,944 at take-off and 5,344 at landing.
 * Flaps 1 runs from 2.5 at 16% to −2.5 at 41%, which gives −0.125; flaps 3 is one unit higher.
 */
it("the example fleet's loadsheet matches the reference calculation", async () => {
  const { flight, aircraft } = await readFlight({
    flight: readExample("flights/fleet"),
    aircraft: readExample("aircraft/narrowbody-fleet"),
  });
  const positions = {
    "BAG-CPH": "11",
    AKH31886XX: "13",
    PKC20417XX: "31",
    "BAG-BCN-1": "32",
    "BAG-BCN-2": "41",
    "BAG-BT-BCN": "5",
    KIT: "5",
  };
  const input = {
    flight: { ...flight, load: flight.load.map((item) => ({ ...item, position: positions[item.id] })) },
    aircraft,
  };
  const plan = await checkFlight(input);
  expect(plan.warnings).toEqual([]);
  expect(plan.legs[0]).toMatchObject({
    states: {
      zeroFuel: { weight: 57_056, index: expect.closeTo(61.8246, 6), mac: expect.closeTo(29.93) },
      takeOff: { weight: 63_056, index: expect.closeTo(60.9246, 6), mac: expect.closeTo(29.13) },
      landing: { weight: 60_656 },
    },
    underload: 5344,
    limitedBy: "landing",
    stabiliserTrims: [{ trim: expect.closeTo(-0.125) }, { trim: expect.closeTo(0.875) }],
  });

  const documents = await renderDocuments(input, plan);
  const loadsheet = new TextDecoder().decode(
    documents.find(({ path }) => path === "1-OSL/loadsheet.txt")?.bytes,
  );
  for (const pattern of [
    /DRY OPERATING WEIGHT +43460/,
    /PASSENGER\/CABIN BAG +10570/,
    /57056 +MAX +62500/,
    /63056 +MAX +77000/,
    /60656 +MAX +66000 +L/,
    /LIZFW +61\.8/,
    /MACTOW +29\.1/,
    /0\.1 DN/,
    /0\.9 UP/,
    /PANTRY A/,
    /PAX C\/10 Y\/126/,
  ]) {
    expect(loadsheet).toMatch(pattern);
  }
});
