import { describe, expect, it } from "vitest";
import { checkLoading, checkPinnedLoading } from "../../../shared/checker/index.ts";
import {
  computeDeckLayout,
  projectArm,
  renderDeckPlanSvg,
} from "../../../shared/documents/drawings/index.ts";
import { hasOverlap } from "../../../shared/documents/drawings/shapes.ts";
import { parseFlight } from "../../../shared/domain/parse.ts";
import { hasAclpp, readAclppAircraft, readAclppFlights } from "../../support/aclpp.ts";
import {
  createBulk,
  createFlight,
  createFlightFile,
  createHold,
  createLeg,
  createPosition,
  createUld,
} from "../../support/factories.ts";
import {
  createCheckedFlight,
  createCrowdedFlight,
  createHostileFlight,
  parseExampleFlight,
} from "../support/flights.ts";
import { extractMarkupText } from "../support/parse-documents.ts";

const NO_ENDS = { from: undefined, to: undefined };

const renderSvg = ({ flight, plan }, legIndex = 0) => renderDeckPlanSvg(flight, plan, legIndex);

/** Arms of both ends of the first rectangle with `className`. */
function measureArms(planned, className: string): number[] {
  const { offset, unitsPerArm } = computeDeckLayout(planned.flight.aircraft).scale;
  const [, x, width] = new RegExp(`class="${className}"[^>]*><rect x="(.+?)" y=".+?" width="(.+?)"`)
    .exec(renderSvg(planned))
    .map(Number);
  return [x, x + width].map((edge) => Math.round((edge - offset) / unitsPerArm));
}

function expectValidLayout(aircraft) {
  const layout = computeDeckLayout(aircraft, { width: 1240, maxHeight: 400 });
  const errors = aircraft.slots.flatMap((slot, at) => {
    const { x, y, width, height } = layout.boxes[at];
    const isInside = x > 0 && y > 0 && width > 15 && x + width < 1240 && y + height < layout.height;
    const compatibleSlots = aircraft.slots
      .slice(at + 1)
      .filter((other) => !slot.excludes?.includes(other.index));
    const overlappingSlots = compatibleSlots.filter((other) =>
      hasOverlap(layout.boxes[at], layout.boxes[other.index]),
    );
    return [
      ...(isInside ? [] : [`${slot.id} is outside`]),
      ...overlappingSlots.map((other) => `${slot.id} covers ${other.id}`),
    ];
  });
  expect(errors).toEqual([]);
  expect(layout.height).toBeLessThanOrEqual(400.001);
}

describe("computeDeckLayout", () => {
  it("is to scale, with the nose to the left and the right side at the top", () => {
    const positions = [
      createPosition("L", 600, { side: "left", lateralArm: -130 }),
      createPosition("R", 600, { side: "right", lateralArm: 130 }),
      createPosition("T", 1400),
    ];
    const layout = computeDeckLayout(createFlight({ aircraft: { positions } }).aircraft);
    const [left, right, tail, forwardHold] = layout.boxes;
    expect(left.x).toBeCloseTo(projectArm(layout, 500));
    expect((tail.x - left.x) / left.width).toBeCloseTo(800 / 200);
    expect(right.y + right.height).toBeCloseTo(left.y);
    expect(forwardHold.y).toBeGreaterThan(left.y + left.height);
  });

  describe("slot overlap", () => {
    it.each(["empty", "positioned", "passenger", "bulk"])(
      "separates compatible slots on the aircraft of example %s",
      (name) => {
        expectValidLayout(parseExampleFlight(name).aircraft);
      },
    );

    it.skipIf(!hasAclpp)("separates compatible slots on the MD-11F, which has arms but no ends", () => {
      expectValidLayout(parseFlight(readAclppFlights("base")[0].file, readAclppAircraft()).flight.aircraft);
    });

    it.each([
      [
        "arm spacing below the ULD length",
        { positions: [600, 750, 900].map((arm) => createPosition(`P${arm}`, arm, NO_ENDS)) },
      ],
      [
        "three positions abreast",
        {
          positions: [-150, 0, 150].map((lateralArm, index) =>
            createPosition(`P${index}`, 900, { ...NO_ENDS, lateralArm }),
          ),
        },
      ],
      [
        "holds without ends, two at the same arm",
        {
          positions: [],
          holds: [500, 500, 1300, 1500].map((arm, index) => createHold(`${index}`, arm, NO_ENDS)),
        },
      ],
      ["a single hold", { positions: [], holds: [createHold("1", 900, NO_ENDS)] }],
      ["a hold under a position", { holds: [createHold("1", 800, { ...NO_ENDS, deck: "main" })] }],
    ])("separates compatible slots given %s", (_, aircraft) => {
      expectValidLayout(createFlight({ aircraft }).aircraft);
    });
  });
});

describe("renderDeckPlanSvg", () => {
  it("labels a ULD with its position, id, weight, destination and codes, and sets its data attributes", () => {
    const svg = renderSvg(
      createCheckedFlight({
        load: [createUld("PAG10001XX", 1234, { position: "C", codes: ["AVI", "PER"] })],
      }),
    );
    expect(extractMarkupText(svg)).toContain("C PAG10001XX 1234 BBB AVI PER");
    expect(svg).toContain('<g class="uld special" data-slot="2" data-position="C" data-item="PAG10001XX">');
  });

  it("distinguishes baggage from cargo, and draws doors and cabin zones at their arms", () => {
    const aircraft = {
      doors: [{ id: "FWD", deck: "main", side: "left", from: 500, to: 750 }],
      cabinZones: [{ id: "OA", seats: 9, arm: 900, from: 800, to: 1000 }],
      passengerWeights: { adult: 84 },
    };
    const load = [
      createUld("BAGS", 500, { position: "B", category: "BY" }),
      createUld("CARGO", 500, { position: "C" }),
    ];
    const planned = createCheckedFlight({
      aircraft,
      load,
      legs: [createLeg("AAA", "BBB", { passengers: { OA: { adult: 4 } } })],
    });
    const svg = renderSvg(planned);
    expect(svg.match(/class="uld[^"]*"/g)).toEqual(['class="uld bags"', 'class="uld"']);
    expect(extractMarkupText(svg)).toMatch(/Cabin OA: 4\/9 seats .* bags .* door/);
    expect(measureArms(planned, "door")).toEqual([500, 750]);
  });

  it("draws an overhang to scale, and a floating load at its tie-down arm", () => {
    const pipes = createCheckedFlight({
      load: [createUld("PIPES", 500, { position: "B", length: 300, cgOffset: 20 })],
    });
    expect(measureArms(pipes, "overhang")).toEqual([650, 950]);
    expect(renderSvg(pipes).match(/(?<=class="empty" data-slot="\d" data-position=")\w/g)).toEqual([
      "D",
      "E",
    ]);
    expect(renderSvg(pipes)).toContain('class="own-cg"');

    const file = createFlightFile({
      load: [createUld("ENGINE", 500, { floating: { deck: "main", arm: 900 } })],
    });
    const { flight } = parseFlight(file, undefined, "check");
    const [from, to] = measureArms({ flight, plan: checkPinnedLoading(flight) }, "uld floating");
    expect([(from + to) / 2, Math.round((to - from) / 10)]).toEqual([900, 20]);
  });

  it("marks load that is rehandled at the end of the leg", () => {
    const route = createCheckedFlight({
      legs: [createLeg("AAA", "BBB"), createLeg("BBB", "CCC")],
      load: [createUld("PAG10001XX", 500, { position: ["B", "C"] })],
    });
    expect([0, 1].map((index) => renderSvg(route, index).includes('class="uld rehandled"'))).toEqual([
      true,
      false,
    ]);
  });

  it("lists a hold's items if there are few, and otherwise totals them by destination", () => {
    expect(
      extractMarkupText(
        renderSvg(createCheckedFlight({ load: [createBulk("MAIL", 40, { position: "1" })] })),
      ),
    ).toContain("Hold 1: 40 MAIL 40 BBB");
    expect(extractMarkupText(renderSvg(createCrowdedFlight()))).toContain(
      "Hold 5: 600 60 items 200 BBB 200 CCC 200 DDD",
    );
  });

  it("omits empty positions that the load blocks", () => {
    const svg = renderSvg(createCrowdedFlight());
    expect(svg.match(/class="uld/g)).toHaveLength(45);
    expect(svg).not.toContain('data-position="11P"');
  });

  it("draws both ULDs when an invalid plan assigns them to one position", () => {
    const flight = createFlight({ load: [createUld("ONE", 500), createUld("TWO", 600)] });
    const plan = checkLoading(flight, [[0, 1].map((item) => ({ item, slot: 2, pieces: 1 }))]);
    const boxes = [
      ...renderDeckPlanSvg(flight, plan, 0).matchAll(
        /data-item="\w+"><rect x="(.+?)" y="(.+?)" width=".+?" height="(.+?)"/g,
      ),
    ];
    const [first, second] = boxes.map((match) => match.slice(1).map(Number));
    expect(second[0]).toBe(first[0]);
    expect(second[1]).toBeCloseTo(first[1] + first[2], 1);
  });

  it("emits no styles or user-supplied markup, as a strict Content Security Policy requires", () => {
    const svg = renderSvg(createHostileFlight());
    expect([...new Set(svg.match(/(?<=<)[^\s/>]+/g))].sort()).toEqual([
      "g",
      "polygon",
      "polyline",
      "rect",
      "svg",
      "text",
    ]);
    expect(svg).not.toMatch(/style|NaN|undefined/);
  });
});
