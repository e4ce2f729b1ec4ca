// Keywords in the cells of load lists, in English, German, French, Spanish and Chinese.

export const ULD_CODE_PREFIX = /^[A-Z][A-Z\d][A-Z][ ./-]?\d{4,5}[ ./-]?[A-Z0-9]{2,3}\b/i;

export const WAYBILL_NUMBER = /^\d{3}[- ]\d{4} ?\d{4}$/;

export function isUldCode(text: string): boolean {
  return ULD_CODE_PREFIX.exec(text)?.[0] === text;
}

/** Returns lower-case words without accents. Chinese has no spaces, so a run of Han characters is one word. */
export function splitWords(text: string): string[] {
  const unaccentedText = text.replace(/n[°º]/gi, "no ").normalize("NFKD").replace(/\p{M}/gu, "");
  return unaccentedText.toLowerCase().match(/\p{sc=Han}+|(?:(?!\p{sc=Han})[\p{L}\d])+/gu) ?? [];
}

export function normaliseWords(text: string): string {
  return splitWords(text).join(" ");
}

export function createWordSet(words: string): Set<string> {
  return new Set(words.split(" "));
}

/** Returns the code in `JFK` or `New York (JFK)`, or the last code in `FRA-JFK`. */
export function findAirportCode(text: string): string | undefined {
  const codes = text.slice(0, 100).match(/\b[A-Z]{3}\b/g) ?? [];
  const isRoute = /^[A-Z]{3}(?: ?[-–>] ?[A-Z]{3})+$/.test(text);
  return /^[a-z][a-z\d]{2,3}$/i.test(text)
    ? text
    : isRoute || (codes.length === 1 && /[a-z]/.test(text))
      ? codes.at(-1)
      : undefined;
}

const YES = /^(?:yes|y|true|1|x|✓|✔|☑|ja|j|wahr|oui|vrai|s[ií]|是)$/i;
const NO = /^(?:no|n|false|0|☐|nein|falsch|non|faux|否)$/i;

export function parseYesOrNo(text: string): boolean | undefined {
  return YES.test(text) ? true : NO.test(text) ? false : undefined;
}

const CATEGORIES_BY_WORD = new Map(
  Object.entries({
    C: "cargo freight cgo gen courier express general fracht luftfracht fret carga 货物 货 普货",
    M: "mail post airmail luftpost poste courrier correo 邮件 邮",
    B: "baggage bags bag luggage gepack bagage bagages equipaje 行李",
    E: "equipment",
    X: "empty empties leer vide vides vacio vacios 空",
  }).flatMap(([letter, words]) => words.split(" ").map((word) => [word, letter] as const)),
);

/** Returns the category if every word of `text` names it, as in `General cargo`. */
export function parseCategory(text: string): string | undefined {
  const letters = new Set(splitWords(text).map((word) => CATEGORIES_BY_WORD.get(word)));
  return letters.size === 1 ? [...letters][0] : undefined;
}

const BULK_WORDS = createWordSet(
  "bulk blk loose lose losefracht stuckgut vrac granel suelta suelto 散货 散舱 散装",
);

export function hasBulkKeyword(text: string): boolean {
  return text.length < 60 && splitWords(text).some((word) => BULK_WORDS.has(word));
}

/** Returns the category in a label such as `Loose mail`. */
export function findCategory(text: string): string | undefined {
  const letters = splitWords(text).flatMap((word) => CATEGORIES_BY_WORD.get(word) ?? []);
  return letters.find((letter) => letter !== "C") ?? letters[0];
}

const OFFLOAD_PHRASES =
  "off ?loaded|off ?loads?|ofld|offld|cancell?ed|cancel|cnl|cnx|cxl|cxld|stand ?by|stby|sby|on hold|held|customs hold|" +
  "next flight|left behind|left over|leftover|short ?shipped|no ?show|no ?go|dnl|bumped|rolled(?: over)?|rejected|removed|deleted|" +
  "void|withdrawn|wait ?list(?:ed)?|(?:do |will |must )?not (?:to )?(?:be )?(?:load|loaded|fly|flying|flown|ship|shipped|" +
  "released|accepted|going)|ausgeladen|abgeladen|storniert|storno|gesperrt|warteliste|stehen ?geblieben|" +
  "nicht (?:ver|ge)?laden|debarquee?s?|annulee?s?|en attente|liste d attente|non (?:charge|embarque)e?s?|ne pas charger|" +
  "cancelad[oa]s?|anulad[oa]s?|desembarcad[oa]s?|en espera|lista de espera|no (?:embarcad[oa]s?|cargad[oa]s?|cargar|vuela)|" +
  "non (?:imbarca|carica)(?:re|t[oi])|annullat[oi]|sbarcat[oi]|fermo doganale|nao (?:embarcar|carregar)|niet laden|" +
  "已?拉下(?:货物)?|拉货|已?取消|候补|待运|不装机?|未装机";
const OFFLOADED_STATUS = new RegExp(`^(?:${OFFLOAD_PHRASES})$`);
const OFFLOAD_PHRASE_IN_TEXT = new RegExp(`(?:^| )(?:${OFFLOAD_PHRASES})(?= |$)`);
const LOADED_STATUS = new RegExp(
  "^(?:ok|go|loaded|load|to load|to be loaded|on ?board|ready(?: to load| for \\w+)?|built(?: up)?|build up complete|bup|" +
    "complete|completed|closed|weighed|final|actual|confirmed|cfm|conf|kk|booked|accepted|released|cleared|manifested|" +
    "planned|firm|staged|checked|rcs|man|fly|flying|(?:ver|ge)laden|bereit|fertig|gebaut|gewogen|bestatigt|freigegeben|" +
    "chargee?s?|embarquee?s?|prete?|confirmee?s?|pesee?|cargad[oa]s?|embarcad[oa]s?|list[oa]|confirmad[oa]s?|" +
    "已装机?|已装载|装机|正常|已?确认|已?完成|已复磅)$",
);

/** Returns undefined unless the whole of `text` is a known status. */
export function parseLoadStatus(text: string): "loaded" | "offloaded" | undefined {
  const words = normaliseWords(text);
  return OFFLOADED_STATUS.test(words) ? "offloaded" : LOADED_STATUS.test(words) ? "loaded" : undefined;
}

/** Returns the normalised text before and after the first offload phrase, if there is one. */
export function findOffloadPhrase(text: string): { before: string; after: string } | undefined {
  const words = normaliseWords(text);
  const match = OFFLOAD_PHRASE_IN_TEXT.exec(words);
  return match
    ? { before: words.slice(0, match.index), after: words.slice(match.index + match[0].length).trim() }
    : undefined;
}

const TOTAL_WORD =
  "(?:sub|grand|gross|sous|zwischen|gesamt|end)?[ -]?(?:totals?|totaux|totales|sum|summe|suma|gesamt(?:gewicht)?|insgesamt|overall|ttl|tot)";
const TOTAL_LABEL = new RegExp(
  `^[\\W_]{0,6}(?:${TOTAL_WORD}(?![-\\p{L}\\d])|\\S.{0,30} ${TOTAL_WORD}\\W{0,5}$)|^all (?:dest|station|ULD|item|load|cargo)|^.{0,12}(?:合计|总计|小计|共计)`,
  "iu",
);

export function isTotalLabel(text: string): boolean {
  return TOTAL_LABEL.test(text);
}

const FOOTER =
  /^(?:#|(?:end|page|printed|prepared|checked|signed|signature|sign|weighed|built|approved|name|date|time|tel|phone|fax|scale|supervisor|seite|erstellt|gepr[uü]ft|gewogen|unterschrift|datum|visa|p[aá]gina|firma|fecha|(?:main|lower|upper) deck)(?![-\w])|\S+ (?:by|von|durch|par|por)\b|制表|签[名字]|复核|日期)|[:：]$/i;

export function isFooterText(text: string): boolean {
  return FOOTER.test(text);
}
