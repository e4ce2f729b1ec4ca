import type { BenchmarkSection } from "./metrics.ts";
import { formatMetricValue } from "./report.ts";
import { BASELINE_TIME, TRIMLINE_TIME } from "./speed.ts";

const WIDTH = 820;
const PLOT = { left: 280, right: 720, top: 56, row: 26 };
const TRIMLINE_COLOUR = "#0b5cad";
const BASELINE_COLOUR = "#5b6470";

function renderLabel(x: number, y: number, text: string, attributes = ""): string {
  return `<text x="${x.toFixed(1)}" y="${y}" ${attributes}>${text}</text>`;
}

function renderTrimlineMarker(x: number, y: number): string {
  return `<circle cx="${x.toFixed(1)}" cy="${y}" r="5" fill="${TRIMLINE_COLOUR}"/>`;
}

function renderBaselineMarker(x: number, y: number): string {
  return `<rect x="${(x - 4.5).toFixed(1)}" y="${y - 4.5}" width="9" height="9" fill="${BASELINE_COLOUR}"/>`;
}

/** Charts the mean solve time of Trimline and the baseline on a log scale, for every section that has a baseline. */
export function renderChartSvg(sections: BenchmarkSection[]): string {
  const lines = sections.flatMap(({ title, rows }) => {
    const [trimline, baseline] = [TRIMLINE_TIME, BASELINE_TIME].map(
      (name) => rows.find((row) => row.name === name)?.value,
    );
    return trimline && baseline ? { title, trimline, baseline } : [];
  });
  if (lines.length === 0) {
    throw new Error("The chart needs a workload with a baseline: first-legs or shapes.");
  }
  const powers = lines.flatMap(({ trimline, baseline }) => [Math.log10(trimline), Math.log10(baseline)]);
  // The margins leave space for the value labels beside the markers.
  const minPower = Math.min(...powers) - 0.4;
  const maxPower = Math.max(...powers) + 0.4;
  const projectTime = (time: number): number =>
    PLOT.left + ((PLOT.right - PLOT.left) * (Math.log10(time) - minPower)) / (maxPower - minPower);
  const bottom = PLOT.top + PLOT.row * lines.length;

  const grid: string[] = [];
  for (let power = Math.ceil(minPower); power <= maxPower; power++) {
    const x = projectTime(10 ** power);
    const time = power >= 3 ? `${10 ** (power - 3)} s` : `${formatMetricValue(10 ** power)} ms`;
    grid.push(`<path d="M${x.toFixed(1)} ${PLOT.top}V${bottom}" stroke="#e1e5ea"/>`);
    grid.push(renderLabel(x, bottom + 16, time, 'text-anchor="middle"'));
  }
  const markers = lines.flatMap(({ title, trimline, baseline }, index) => {
    const y = PLOT.top + PLOT.row * (index + 0.5);
    const renderTime = (time: number, otherTime: number, colour: string): string =>
      renderLabel(
        projectTime(time) + (time < otherTime ? -10 : 10),
        y + 4,
        formatMetricValue(time),
        `fill="${colour}" text-anchor="${time < otherTime ? "end" : "start"}"`,
      );
    return [
      renderLabel(12, y + 4, title),
      `<path d="M${projectTime(trimline).toFixed(1)} ${y}H${projectTime(baseline).toFixed(1)}" stroke="#aab2bd" stroke-width="2"/>`,
      renderTrimlineMarker(projectTime(trimline), y),
      renderBaselineMarker(projectTime(baseline), y),
      renderTime(trimline, baseline, TRIMLINE_COLOUR),
      renderTime(baseline, trimline, BASELINE_COLOUR),
      renderLabel(
        WIDTH - 12,
        y + 4,
        `${(baseline / trimline).toFixed(1)} times`,
        'text-anchor="end" font-weight="bold"',
      ),
    ];
  });
  const title = "Mean time of one plan, in milliseconds";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 28}" width="${WIDTH}" role="img" font-family="sans-serif" font-size="12" fill="#1c2430">`,
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${bottom + 28}" fill="#fff"/>`,
    renderLabel(12, 22, title, 'font-size="14" font-weight="bold"'),
    renderTrimlineMarker(PLOT.left + 5, 40),
    renderLabel(PLOT.left + 16, 44, "Trimline"),
    renderBaselineMarker(PLOT.left + 105, 40),
    renderLabel(PLOT.left + 116, 44, "the paper's model, straight on HiGHS"),
    renderLabel(WIDTH - 12, 44, "speed", 'text-anchor="end"'),
    ...grid,
    ...markers,
    "</svg>\n",
  ].join("\n");
}
