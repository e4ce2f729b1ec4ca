// Writes the fixture load in a random layout.

import { SeededRandom } from "../../support/random/seeded-random.ts";
import { buildWorkbook } from "../workbook.ts";
import { BULK, LAYOUT_FEATURES, OFFLOADED_ULDS, OTHER_FLIGHT_ULDS, ULDS } from "./fixtures.ts";
import { LANGUAGES, UNKNOWN_HEADINGS } from "./vocabulary.ts";

const WEIGHT_COLUMNS = {
  gross: { gross: "weight" },
  "net tare gross": { net: "net", tare: "tare", gross: "weight" },
  "net tare": { net: "net", tare: "tare" },
  "tare cargo total": { empty: "tare", cargo: "net", sum: "weight" },
  "plain and with ULD": { plain: "net", withUld: "weight" },
};
const DELIMITERS = { comma: ",", semicolon: ";", tab: "\t" };

const sumField = (items, field) => items.reduce((sum, item) => sum + item[field], 0);

function shuffleList(list, random) {
  const remaining = [...list];
  return list.map(() => remaining.splice(random.nextInt(0, remaining.length - 1), 1)[0]);
}

function groupItems(items, field, isGrouped) {
  const values = isGrouped ? [...new Set(items.map((item) => item[field]))] : [undefined];
  return values.map((value) => [value, items.filter((item) => !isGrouped || item[field] === value)]);
}

class LayoutWriter {
  rows = [];
  merges = [];

  constructor(random, features) {
    this.random = random;
    this.features = features;
    this.words = Object.fromEntries(
      Object.entries(LANGUAGES[features.language]).map(([key, choices]) => [key, random.pick(choices)]),
    );
    this.weights = WEIGHT_COLUMNS[features.weights];
    const ids = features.id === "three columns" ? ["type", "serial", "owner"] : ["id"];
    const otherColumns = [
      [features.destination !== "title" && "to"],
      Object.keys(this.weights),
      [features.category !== "title" && "category"],
      [features.codes === "column" && "codes"],
      features.waybills === "none" ? [] : ["waybill", "waybillWeight"],
      [features.offloads === "status" && "status"],
      [features.priority && "priority"],
      features.ignoredColumns ? ["seal", "chargeable"] : [],
      [(features.codes === "remarks" || features.offloads === "remark") && "remarks"],
    ];
    const groups = features.shuffled ? shuffleList([ids, ...otherColumns], random) : [ids, ...otherColumns];
    this.columns = groups.flat().filter(Boolean);
    this.headings = { ...this.words };
    for (const key of this.columns.filter(
      (key) => features.unknownHeadings && UNKNOWN_HEADINGS[key] && random.nextBoolean(40),
    )) {
      this.headings[key] = UNKNOWN_HEADINGS[key];
    }
  }

  formatWeight(value) {
    const { file, numberStyle } = this.features;
    const textByStyle = {
      "with unit": `${value} kg`,
      spaced: String(value).replace(/\B(?=\d{3}$)/, " "),
      decimal: `${value}${file === "comma" ? "." : ","}0`,
    };
    return file === "workbook" ? value : (textByStyle[numberStyle] ?? value);
  }

  writeHeader(columns) {
    const { header } = this.features;
    const hasUnit = (key) => key in this.weights || key === "waybillWeight" || key === "chargeable";
    const firstWeightKey = columns.find((key) => key in this.weights);
    const getHeading = (key) => this.headings[key];
    if (header === "two rows" && Object.keys(this.weights).length > 1) {
      const formatUpperHeading = (key) =>
        key === firstWeightKey
          ? `${this.words.weights} (kg)`
          : hasUnit(key)
            ? `${getHeading(key)} kg`
            : getHeading(key);
      this.rows.push(
        columns.map((key) => (key in this.weights && key !== firstWeightKey ? "" : formatUpperHeading(key))),
      );
      this.rows.push(columns.map((key) => (key in this.weights ? getHeading(key) : "")));
    } else if (header === "row of units") {
      this.rows.push(
        columns.map(getHeading),
        columns.map((key) => (hasUnit(key) ? "kg" : "")),
      );
    } else {
      this.rows.push(columns.map((key) => (hasUnit(key) ? `${getHeading(key)} (kg)` : getHeading(key))));
    }
  }

  writeRow(cells, columns = this.columns, blank = "") {
    this.rows.push(columns.map((key) => cells[key] ?? blank));
  }

  buildIdCells(id) {
    const [type, serial, owner] = [id.slice(0, 3), id.slice(3, 8), id.slice(8)];
    return {
      id: this.features.id === "spaced" ? `${type} ${serial} ${owner}` : id,
      type,
      serial,
      owner,
    };
  }

  writeItem(item, { columns, showsDestination, isOffloaded }) {
    const { features, words, random } = this;
    const label = features.bulk === "word for id" ? words.bulk : undefined;
    const codes = item.codes.join(random.pick([" ", "/", ", "])) || undefined;
    const note =
      isOffloaded && features.offloads === "remark"
        ? words.offloaded
        : random.nextBoolean(20)
          ? words.note
          : undefined;
    const weights = Object.entries(this.weights).map(([key, field]) => [
      key,
      item[field] ? this.formatWeight(item[field]) : undefined,
    ]);
    const itemCells = {
      ...(item.id ? this.buildIdCells(item.id) : { id: label, type: label }),
      ...Object.fromEntries(weights),
      to: showsDestination ? item.to : undefined,
      category: features.category === "words" ? words[item.category] : item.category,
      status: isOffloaded ? words.offloaded : words.loaded,
      priority: random.pick([0, 1, 2]),
      seal: item.id ? 88000 + this.rows.length : undefined,
      chargeable: this.formatWeight(Math.round(item.net * random.pick([1, 1.2, 1.7]))),
    };
    const count = item.id && features.waybills !== "none" ? random.pick([1, 2, 3]) : 1;
    for (let index = 0; index < count; index++) {
      const share = Math.floor(item.net / 4) + index;
      const isLast = index === count - 1;
      const waybillCells = {
        waybill: `000-${50000000 + 1117 * this.rows.length}`,
        waybillWeight: this.formatWeight(
          isLast ? item.net - index * Math.floor(item.net / 4) - (index === 2 ? 1 : 0) : share,
        ),
        codes: isLast ? codes : undefined,
        remarks: features.codes === "remarks" && isLast && codes ? codes : note,
      };
      this.writeRow(
        { ...((index === 0 || features.waybills === "ULD repeated") && itemCells), ...waybillCells },
        columns,
        features.placeholder,
      );
    }
  }

  writeTotal(label, items, columns) {
    const weights = Object.entries(this.weights).map(([key, field]) => [
      key,
      this.formatWeight(sumField(items, field)),
    ]);
    const labelKey =
      columns.find((key) => ["id", "type"].includes(key)) ?? columns.find((key) => !(key in this.weights));
    this.writeRow({ ...Object.fromEntries(weights), [labelKey]: label }, columns);
  }

  /** Writes `items` with the destination and category titles that the layout requires. */
  writeSection(items, columns = this.columns, hasSubtotals = false) {
    const { features, words } = this;
    const isByDestination = features.destination !== "column" || hasSubtotals;
    for (const [to, destinationItems] of groupItems(items, "to", isByDestination)) {
      if (features.destination === "title") {
        this.rows.push([words.for.replace("{}", to)]);
      }
      for (const [category, group] of groupItems(
        destinationItems,
        "category",
        features.category === "title",
      )) {
        if (category) {
          this.rows.push([words[category]]);
        }
        const start = this.rows.length + 1;
        for (const [index, item] of group.entries()) {
          const showsDestination = features.destination === "column" || index === 0;
          this.writeItem(item, { columns, showsDestination, isOffloaded: OFFLOADED_ULDS.includes(item) });
        }
        if (features.destination === "merged") {
          const letter = String.fromCharCode(65 + columns.indexOf("to"));
          this.merges.push(`${letter}${start}:${letter}${this.rows.length}`);
        }
      }
      if (hasSubtotals) {
        this.writeTotal(words.subtotal.replace("{}", to), destinationItems, columns);
      }
    }
  }

  writeTitle(flight, style) {
    const { words } = this;
    const block = [[words.flight, flight], [words.date, "01.03.2027"], []];
    this.rows.push(...{ none: [], line: [[`${words.flight} ${flight} 01MAR27`]], block }[style]);
  }

  writeOtherFlight() {
    this.writeTitle("XX418", this.features.title === "none" ? "line" : this.features.title);
    this.writeHeader(this.columns);
    this.writeSection(OTHER_FLIGHT_ULDS);
    this.rows.push([]);
  }

  writeList() {
    const { features, words, columns } = this;
    const isMixed = features.offloads === "status" || features.offloads === "remark";
    const mainItems = [
      ...ULDS,
      ...(isMixed ? OFFLOADED_ULDS : []),
      ...(features.bulk === "word for id" ? BULK : []),
    ];
    const hasBulkTable = features.bulk === "own table";
    this.writeTitle(
      "XX410",
      features.title === "none" && features.otherFlight === "above" ? "line" : features.title,
    );
    this.writeHeader(columns);
    this.writeSection(mainItems, columns, features.subtotals);
    if (features.emptyBulkRow) {
      this.writeRow({
        id: words.bulk,
        type: words.bulk,
        ...Object.fromEntries(Object.keys(this.weights).map((key) => [key, 0])),
      });
    }
    for (let count = features.unusedRows ? 3 : 0; count > 0; count--) {
      this.writeRow({ gross: 0, sum: 0, withUld: 0 });
    }
    if (features.bulk === "section") {
      this.rows.push([words.bulk]);
      this.writeSection(BULK);
    }
    if (features.total !== "none") {
      this.writeTotal(
        features.total === "bare" ? "" : words.total,
        [...mainItems, ...(features.bulk === "section" ? BULK : [])],
        columns,
      );
    }
    if (hasBulkTable) {
      const bulkColumns = columns.filter(
        (key) => !["id", "type", "serial", "owner", "seal", "status"].includes(key),
      );
      this.rows.push([], [words.bulk]);
      this.writeHeader(bulkColumns);
      this.writeSection(BULK, bulkColumns);
    }
    if (features.offloads === "section") {
      this.rows.push([], [words.offloaded]);
      if (hasBulkTable) {
        this.writeHeader(columns);
      }
      this.writeSection(OFFLOADED_ULDS);
    }
    if (features.footer) {
      this.rows.push([], [words.footer, "Desk 4"], ["Page 1 of 1"]);
    }
    this.rows.push([]);
  }

  flushSheet(name) {
    const sheet = { name, rows: this.rows, merges: this.merges };
    this.rows = [];
    this.merges = [];
    return sheet;
  }
}

function formatDelimited(rows, delimiter) {
  const width = Math.max(...rows.map((row) => row.length));
  const quoteField = (cell = "") => (String(cell).includes(delimiter) ? `"${cell}"` : cell);
  return rows
    .map((row) => `${Array.from({ length: width }, (_, index) => quoteField(row[index])).join(delimiter)}\n`)
    .join("");
}

/** `fixedFeatures` override the random choices. */
export function writeLayout(seed, fixedFeatures = {}) {
  const random = new SeededRandom(seed);
  const features = {
    ...Object.fromEntries(
      Object.entries(LAYOUT_FEATURES).map(([name, choices]) => [name, random.pick(choices)]),
    ),
    ...fixedFeatures,
  };
  const writer = new LayoutWriter(random, features);
  const isWorkbook = features.file === "workbook";
  const sheets = [];
  if (features.otherFlight === "above" || (features.otherFlight === "own sheet" && isWorkbook)) {
    writer.writeOtherFlight();
    sheets.push(...(features.otherFlight === "own sheet" ? [writer.flushSheet("XX418")] : []));
  }
  writer.writeList();
  if (features.otherFlight === "below") {
    writer.writeOtherFlight();
  }
  const mainSheet = writer.flushSheet(sheets.length > 0 ? "XX410" : "Load list");
  const notesSheet = {
    name: "Notes",
    rows: [
      ["ULD", "Weight kg", "Note"],
      [ULDS[1].id, ULDS[1].weight, "rope replaced"],
    ],
  };
  const text = formatDelimited(mainSheet.rows, DELIMITERS[features.file] ?? ",");
  return {
    features,
    text,
    bytes: isWorkbook
      ? buildWorkbook([...sheets, mainSheet, ...(features.sheetOfNotes ? [notesSheet] : [])])
      : Buffer.from(text),
    loadedItems: [...ULDS, ...(features.bulk === "none" ? [] : BULK)],
  };
}
