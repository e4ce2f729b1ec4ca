import { expect, it } from "vitest";
import { planResolvedFlight } from "../../../shared/planning.ts";
import { checkFields, findCheck, listNotChecked } from "../../support/checks.ts";
import { listCodes } from "../../support/diagnostics.ts";
import { createBulk, createFlight, createPosition, createUld } from "../../support/factories.ts";

const linearLimit = { id: "L", kind: "linear", per: "m", max: 1000 };
const floorLimit = { id: "L", kind: "floor", per: "m", max: 400 };
const createLongPosition = (fields) => [
  createPosition("C", 1000, { from: 850, to: 1150, types: ["PAG", "AKE"], ...fields }),
];
const container = createUld("X", 1500, { type: "AKE", position: "C" });
const pallet = createUld("X", 2000, { position: "C" });
const casting = createBulk("X", 600, { length: 50, width: 100, position: "1" });

it.each([
  ["a short ULD's own length", { ...linearLimit, each: true }, createLongPosition(), container, 1000],
  [
    "all of a short ULD in a range that holds it",
    { ...linearLimit, from: 900, to: 1100 },
    createLongPosition(),
    container,
    750,
  ],
  [
    "a pallet's longer side where it stands lengthwise",
    { ...linearLimit, each: true },
    createLongPosition({ orientation: "lengthwise" }),
    pallet,
    800,
  ],
  [
    "its shorter side where it stands crosswise",
    { ...linearLimit, each: true },
    createLongPosition({ orientation: "crosswise" }),
    pallet,
    1000,
  ],
  ["the length of a piece of bulk", { ...linearLimit, each: true }, createLongPosition(), casting, 1200],
  ["the base of a piece of bulk", floorLimit, createLongPosition(), casting, 1200],
  [
    "the base of one of its pieces",
    { ...floorLimit, each: true },
    createLongPosition(),
    { ...casting, pieces: 4 },
    300,
  ],
  [
    "a contact area, even under a limit on the whole zone",
    floorLimit,
    createLongPosition(),
    { ...pallet, contactArea: 10_000 },
    2000,
  ],
  [
    "the base, where the contact area is given as larger",
    { ...floorLimit, each: true },
    createLongPosition(),
    { ...pallet, contactArea: 300_000 },
    400,
  ],
])("a limit is evaluated on %s", (_name, limit, positions, item, actual) => {
  expect(
    findCheck(checkFields({ aircraft: { positions, limits: [limit] }, load: [item] }), "L").actual,
  ).toBeCloseTo(actual);
});

it("the check, the left-behind reason and the conflict all give the area that a dense piece needs", async () => {
  const aircraft = { limits: [floorLimit] };
  const unpinned = { ...casting, position: undefined };
  const messages = [
    findCheck(checkFields({ aircraft, load: [casting] }), "L").message,
    (await planResolvedFlight(createFlight({ aircraft, load: [unpinned] }))).leftBehind[0].reason,
    (await planResolvedFlight(createFlight({ aircraft, load: [{ ...unpinned, mustFly: true }] }))).conflict
      .message,
  ];
  expect(messages).toEqual(
    messages.map(() => expect.stringContaining("X must be spread over at least 1.5 m2.")),
  );
});

it.each([
  [createBulk("X", 150), ["floorLoad.sizeMissing"]],
  [createBulk("X", 149), []],
  [createUld("X", 900, { length: 50, width: 50, position: "C" }), ["floorLoad.contactAreaMissing"]],
  [createUld("X", 900, { length: 190, width: 200, position: "C" }), []],
  [createBulk("X", 900, { pieces: 7 }), []],
])("the floor under %j has the unchecked limits %j", (item, codes) => {
  const plan = checkFields({ aircraft: { limits: [floorLimit] }, load: [{ position: "1", ...item }] });
  expect(listCodes(listNotChecked(plan))).toEqual(codes);
});
