// A weight heading is a few words in any order: `ULD gross wt`, `Poids net`, `Weight incl. pallet`.

import { createWordSet } from "./keywords.ts";

/** `plain` does not state whether the tare is included. `other` is not a loaded weight, such as a chargeable weight. */
export type WeightRole = "gross" | "plain" | "net" | "tare" | "waybill" | "other";

const WEIGHT_WORDS = createWordSet(
  "weight weights wt wts wgt wght weigh mass gewicht gew masse poids pds peso 重量 重",
);
const NEUTRAL_WORDS = createWordSet(
  "uld ulds unit pallet plt container cont item total ttl tot actual act final scale scaled weighed measured verified " +
    "built up of the per gesamt ist palette reel real de du del bulk loose 实际 总 総",
);
const INCLUSION_WORDS = createWordSet("incl including inc with w inkl mit avec con");
const EXCLUSION_WORDS = createWordSet("excl excluding ex without wo o ohne sans sin");

const WORDS_BY_ROLE: [WeightRole, Set<string>][] = [
  [
    "other",
    createWordSet(
      "chargeable chg chrg chargable charged volumetric volume vol dim dimensional pivot max maximum limit allowed " +
        "remaining spare diff difference variance booked est estimated planned declared frachtpflichtig frachtpflichtiges volumen taxable facturable " +
        "cobrable tasable volumetrico 计费 体积",
    ),
  ],
  ["waybill", createWordSet("awb mawb hawb waybill shipment consignment sendung sendungs lta guia 运单")],
  ["tare", createWordSet("tare tara empty leer eigen vide vacio 皮 自")],
  ["gross", createWordSet("gross grs gr gw gwt vgm brutto brut bruto lordo 毛")],
  [
    "net",
    createWordSet(
      "net nett netto neto liquido nw mail baggage cargo freight payload contents content goods fracht ladung fret carga 净 货物 货",
    ),
  ],
];

const ROLE_WORD_SETS = WORDS_BY_ROLE.map(([, words]) => words);
const ALL_WORD_SETS = [WEIGHT_WORDS, NEUTRAL_WORDS, INCLUSION_WORDS, EXCLUSION_WORDS, ...ROLE_WORD_SETS];

/** German and Chinese join the word for weight to its qualifier. */
function splitCompound(word: string): string[] {
  return word.split(/(gewicht|weight|wgt|重量|重|实际)/).filter(Boolean);
}

export function classifyWeightHeading(heading: string[], hasUnit: boolean): WeightRole | undefined {
  const words = heading
    .join(" ")
    .replace(/\b([gn]) w\b/, "$1w")
    .split(" ")
    .flatMap(splitCompound);
  const hasWordFrom = (set: Set<string>): boolean => words.some((word) => set.has(word));
  const [role] = WORDS_BY_ROLE.find(([, set]) => hasWordFrom(set)) ?? [];
  const isWeightHeading =
    hasUnit ||
    hasWordFrom(WEIGHT_WORDS) ||
    words.some((word) => /^(?:gross|gw|gwt|brutt?o?|net+o?|tar[ea])$/.test(word));
  if (!isWeightHeading || !words.every((word) => ALL_WORD_SETS.some((set) => set.has(word)))) {
    return undefined;
  }
  if (role !== "other" && (hasWordFrom(INCLUSION_WORDS) || hasWordFrom(EXCLUSION_WORDS))) {
    return hasWordFrom(EXCLUSION_WORDS) ? "net" : "gross";
  }
  return role ?? "plain";
}
