import type { SegregationRule } from "./aircraft.ts";
import { EXPLOSIVES } from "./handling-codes.ts";

const CLASSES_2_TO_5_AND_8 = ["RFG", "RNG", "RPG", "RCL", "RFL", "RFS", "RSC", "RFW", "ROX", "ROP", "RCM"];
const EXPLOSIVES_EXCEPT_1_4B = EXPLOSIVES.filter((code) => code !== "RXB");
const FIRE_HAZARDS = ["RFG", "RFL", "RFS", "ROX"];
const LITHIUM_BATTERIES = ["RBI", "RBM", "RLI", "RLM"];

function createAdjacencyRule(id: string, codes: string[], from: string[]): SegregationRule {
  return { id, codes, from, apart: "notAdjacent" };
}

/** Built-in rule sets. A preset applies only if the aircraft selects it. */
export const SEGREGATION_PRESETS = {
  basic: [
    createAdjacencyRule("oxidisers", ["ROX"], ["RFL", "RSC"]),
    createAdjacencyRule("dangerous-when-wet", ["RFW"], ["RCM"]),
    createAdjacencyRule("explosives", EXPLOSIVES, CLASSES_2_TO_5_AND_8),
    createAdjacencyRule("detonators", ["RXB"], EXPLOSIVES_EXCEPT_1_4B),
    {
      ...createAdjacencyRule("lithium-batteries", LITHIUM_BATTERIES, [...EXPLOSIVES, ...FIRE_HAZARDS]),
      // Batteries in or with equipment are exempt. RLI or RLM without a UN number is not, because older lists also use
      // these codes for batteries alone.
      exceptUnNumbers: ["3481", "3091"],
    },
    createAdjacencyRule("hatching-eggs", ["HEG"], ["ICE", "RCL", "RRY"]),
    createAdjacencyRule("toxic-and-infectious", ["RPB", "RIS"], ["AVI", "EAT", "PEM", "PEP", "PES"]),
    createAdjacencyRule("dry-ice", ["ICE"], ["AVI"]),
    createAdjacencyRule("human-remains", ["HUM"], ["EAT"]),
    createAdjacencyRule("radioactive-and-animals", ["RRY"], ["AVI"]),
  ],
} satisfies Record<string, SegregationRule[]>;
