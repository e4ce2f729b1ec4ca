// The load of every generated list, and the layout features that vary between warehouses.

export const FLIGHT = {
  version: 1,
  flight: "XX410",
  date: "2027-03-01",
  aircraft: "widebody-freighter",
  registration: "XX-TFA",
  units: { weight: "kg" },
  legs: [
    { from: "FRA", to: "JFK", fuel: { takeOff: 68000, trip: 57000 } },
    { from: "JFK", to: "ORD", fuel: { takeOff: 20000, trip: 12000 } },
  ],
};

const createItem = (id, net, tare, to, category, ...codes) => ({
  id,
  net,
  tare,
  weight: net + tare,
  to,
  category,
  codes,
});

export const ULDS = [
  createItem("PMC40417XX", 2262, 118, "JFK", "C", "PER"),
  createItem("PAG07315XX", 1840, 104, "JFK", "C"),
  createItem("PMC52260XX", 3105, 126, "JFK", "C", "RFL", "HEA"),
  createItem("AKE20931XX", 568, 72, "JFK", "M"),
  createItem("AMJ61148XX", 1977, 295, "ORD", "C"),
  createItem("AKE33806XX", 811, 84, "ORD", "C", "AVI"),
  createItem("AKE48572XX", 403, 77, "ORD", "M"),
];

export const BULK = [
  createItem("", 255, 0, "JFK", "C"),
  createItem("", 119, 0, "ORD", "C"),
  createItem("", 173, 0, "ORD", "M"),
];
export const OFFLOADED_ULDS = [
  createItem("PMC71750XX", 2280, 116, "JFK", "C"),
  createItem("AKE12973XX", 901, 74, "ORD", "C"),
];
export const OTHER_FLIGHT_ULDS = [
  createItem("PMC91176XX", 2850, 114, "JFK", "C"),
  createItem("AKE39001XX", 760, 79, "JFK", "C"),
];

/** The possible values of each feature. A value listed twice is twice as likely. */
export const LAYOUT_FEATURES = {
  file: ["comma", "semicolon", "tab", "workbook", "workbook"],
  language: ["english", "english", "german", "french", "spanish", "chinese"],
  unknownHeadings: [false, false, false, true],
  shuffled: [false, true],
  header: ["one row", "one row", "two rows", "row of units"],
  title: ["none", "line", "block"],
  id: ["whole", "spaced", "three columns"],
  weights: ["gross", "gross", "net tare gross", "net tare", "tare cargo total", "plain and with ULD"],
  numberStyle: ["plain", "plain", "with unit", "spaced", "decimal"],
  destination: ["column", "column", "first row", "merged", "title"],
  category: ["letters", "words", "title"],
  codes: ["column", "column", "remarks"],
  waybills: ["none", "none", "ULD repeated", "ULD blank"],
  bulk: ["none", "word for id", "section", "own table"],
  offloads: ["none", "section", "status", "remark"],
  otherFlight: ["none", "none", "below", "above", "own sheet"],
  subtotals: [false, false, true],
  total: ["none", "labelled", "labelled", "bare"],
  footer: [false, true],
  placeholder: ["", "", "-", "nan", "NULL"],
  emptyBulkRow: [false, false, true],
  unusedRows: [false, false, true],
  priority: [false, false, true],
  ignoredColumns: [false, true],
  sheetOfNotes: [false, false, true],
};
