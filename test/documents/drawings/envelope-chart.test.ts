import { describe, expect, it } from "vitest";
import { renderEnvelopeSvg } from "../../../shared/documents/drawings/index.ts";
import { createEnvelope, createUld, type FlightFields } from "../../support/factories.ts";
import { createCheckedFlight } from "../support/flights.ts";
import { extractMarkupText } from "../support/parse-documents.ts";

function renderChart(fields: FlightFields) {
  const { flight, plan } = createCheckedFlight(fields);
  const svg = renderEnvelopeSvg(flight, plan, 0, { width: 400, height: 300 });
  /** Points of the last polygon or polyline in the group. */
  const getPoints = (group: string) => {
    const shapes = new RegExp(`<g class="${group}[^>]*>(.*?)</g>`).exec(svg)[1];
    const last = [...shapes.matchAll(/points="(.*?)"/g)].at(-1)[1];
    return last.split(" ").map((point) => point.split(",").map(Number));
  };
  const getMarkerCentre = (state: string) => {
    const corners = getPoints(`state" data-state="${state}"`);
    return [0, 1].map((axis) => corners.reduce((total, corner) => total + corner[axis], 0) / corners.length);
  };
  return { svg, getPoints, getMarkerCentre };
}

describe("renderEnvelopeSvg", () => {
  it("plots each state at its weight and CG, on the fuel line", () => {
    // 12,500 kg at 1080 cm without fuel, in an envelope from 850 to 1150 cm and from 10,000 to 30,000 kg.
    const { getPoints, getMarkerCentre } = renderChart({
      aircraft: { envelopes: { zeroFuel: createEnvelope(850, 1150, 10_000, 30_000) } },
      load: [createUld("PAG10001XX", 2500, { position: "E" })],
    });
    const [[left, bottom], , [right, top]] = getPoints("envelope");
    const [x, y] = getMarkerCentre("zeroFuel");
    expect((x - left) / (right - left)).toBeCloseTo(230 / 300, 3);
    expect((y - bottom) / (top - bottom)).toBeCloseTo(2500 / 20_000, 3);
    expect(getPoints("target")[0][0]).toBeCloseTo((left + right) / 2, 1);
    const fuel = getPoints("fuel");
    expect([fuel[0], fuel.at(-1)].flat()).toEqual(
      [x, y, ...getMarkerCentre("taxi")].map((value) => expect.closeTo(value, 1)),
    );
  });

  it("extends the axes to include a CG far outside the envelope", () => {
    const { getPoints, getMarkerCentre } = renderChart({
      aircraft: { envelopes: { zeroFuel: createEnvelope(990, 1010) } },
      load: [createUld("PAG10001XX", 3000, { position: "E" })],
    });
    expect(getMarkerCentre("zeroFuel")[0]).toBeGreaterThan(
      Math.max(...getPoints("envelope").map(([x]) => x)),
    );
    expect(getMarkerCentre("zeroFuel")[0]).toBeLessThan(400);
  });

  it("draws one outline for states that share an envelope, and lists states without an envelope", () => {
    const sharedEnvelope = createEnvelope(850, 1150);
    const { svg } = renderChart({
      aircraft: { envelopes: { takeOff: sharedEnvelope, landing: sharedEnvelope } },
    });
    expect(svg.match(/class="envelope"/g)).toHaveLength(1);
    expect(extractMarkupText(svg)).toMatch(/TOW\/LAW limits .* no envelope for ZFW$/);
  });

  it("draws a line that is linear in index as a curve", () => {
    const createLine = (index: number) => [10_000, 30_000].map((weight) => ({ weight, index }));
    const { getPoints } = renderChart({
      aircraft: { envelopes: { zeroFuel: { forward: createLine(-100), aft: createLine(200) } } },
    });
    const forward = getPoints("envelope").slice(0, 7);
    // The arm is 850 cm at 10,000 kg, 925 at 20,000 and 950 at 30,000.
    expect((forward[3][0] - forward[0][0]) / (forward[6][0] - forward[0][0])).toBeCloseTo(0.75, 2);
  });

  it("has only finite coordinates for an aircraft with no envelope, maximum or MAC", () => {
    const { svg } = renderChart({
      aircraft: { envelopes: {}, maxWeights: {}, mac: undefined, target: { index: 50 } },
    });
    expect(svg).not.toMatch(/NaN|Infinity|style/);
    expect(extractMarkupText(svg)).toContain("CG, arm in cm");
  });
});
