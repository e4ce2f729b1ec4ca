import { expect, test } from "vitest";
import { describeReceipt } from "../../../cli/local/messages.ts";

const receipt = { input: "inbox/a.csv", flight: { flight: "XX1", date: "2027-03-01", origin: "FRA" } };

test("describeReceipt lists the changes, the read summary and the warnings", () => {
  const changes = {
    removed: ["P1"],
    moved: [{ id: "P2", leg: 1, from: "A", to: "B" }],
    added: [],
    reweighed: [],
  };
  const read = { format: "csv", items: 2, weight: 1500, unit: "kg", offloaded: 0, columns: [] };
  expect(
    describeReceipt({ ...receipt, outcome: "planned", edition: 2, changes, read, warnings: ["Look."] }),
  ).toEqual([
    "inbox/a.csv: planned, XX1-FRA edition 2",
    "  Off: P1",
    "  Moved: P2 from A to B on leg 1",
    expect.stringContaining("2 items, 1,500 kg"),
    "  Warning: Look.",
  ]);
});

test("describeReceipt lists the discrepancies of a superseded input", () => {
  expect(
    describeReceipt({ ...receipt, outcome: "superseded", reason: "Locked.", unapplied: ["P1 differs."] }),
  ).toEqual(["inbox/a.csv: superseded. Locked.", "  P1 differs."]);
});
