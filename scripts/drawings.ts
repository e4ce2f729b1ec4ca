// Regenerates the two drawings in the docs from an example flight: npm run drawings

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { renderDeckPlanSvg, renderEnvelopeSvg } from "../shared/documents/drawings/index.ts";
import { parseAircraft, parseFlight } from "../shared/domain/parse.ts";
import { planResolvedFlight } from "../shared/planning.ts";

const ROOT = new URL("../", import.meta.url);
const IMAGES_URL = new URL("docs/images/", ROOT);

function readExample(path: string): unknown {
  return JSON.parse(readFileSync(new URL(`examples/${path}`, ROOT), "utf8"));
}

const aircraft = parseAircraft(readExample("aircraft/widebody-freighter.json"));
const { flight } = parseFlight(readExample("flights/route.json"), aircraft);
const plan = await planResolvedFlight(flight);

mkdirSync(IMAGES_URL, { recursive: true });
writeFileSync(
  new URL("deck-plan.svg", IMAGES_URL),
  `${renderDeckPlanSvg(flight, plan, 0, { maxHeight: 400 })}\n`,
);
writeFileSync(new URL("envelope.svg", IMAGES_URL), `${renderEnvelopeSvg(flight, plan, 0)}\n`);
