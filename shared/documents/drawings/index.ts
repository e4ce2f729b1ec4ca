// Renders the deck plan and the envelope chart as SVG. Pure and synchronous, so it also runs in the browser.

import { drawDeckPlan } from "./deck-plan.ts";
import { drawEnvelopeChart } from "./envelope-chart.ts";
import { toSvg } from "./svg.ts";

export type { DeckBox, DeckLayout, DeckPlanOptions, SlotBox } from "./deck-layout.ts";
export { computeDeckLayout, projectArm } from "./deck-layout.ts";
export type { EnvelopeOptions } from "./envelope-chart.ts";

/** `legIndex` is zero-based. `computeDeckLayout` returns the same geometry for the same `options`. */
export function renderDeckPlanSvg(...args: Parameters<typeof drawDeckPlan>): string {
  return toSvg(drawDeckPlan(...args));
}

export function renderEnvelopeSvg(...args: Parameters<typeof drawEnvelopeChart>): string {
  return toSvg(drawEnvelopeChart(...args));
}
