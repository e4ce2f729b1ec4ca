import { describe, expect, it } from "vitest";
import { createDiagnostic } from "../../../shared/domain/diagnostics/diagnostic.ts";
import {
  formatDiagnostic,
  mergeDiagnostics,
  renameItemIds,
} from "../../../shared/domain/diagnostics/format.ts";

function formatUnknownField(parameters, subject = {}) {
  return formatDiagnostic(createDiagnostic("field.unknown", parameters, subject));
}

describe("formatDiagnostic", () => {
  it("publishes the subject, with the leg counted from 1", () => {
    const subject = { legIndex: 0, itemIds: ["P12"], path: ["load", 3, "net weight"], location: { line: 7 } };
    expect(formatUnknownField({ field: "x" }, subject)).toMatchObject({
      code: "field.unknown",
      severity: "error",
      parameters: { field: "x" },
      leg: 1,
      itemIds: ["P12"],
      path: 'load[3]["net weight"]',
      line: 7,
    });
  });

  it("gives a table cell in place of the path", () => {
    const location = { sheet: "Load", row: 4, column: "C", heading: "Gross" };
    const { path } = formatUnknownField({ field: "x" }, { path: ["load", 0], location });
    expect(path).toBe('sheet "Load", row 4, column C "Gross"');
  });

  it("gives another id for another parameter, leg, item or path", () => {
    const diagnostics = [
      formatUnknownField({ field: "x" }),
      formatUnknownField({ field: "y" }),
      formatUnknownField({ field: "x" }, { legIndex: 0 }),
      formatUnknownField({ field: "x" }, { itemIds: ["A"] }),
      formatUnknownField({ field: "x" }, { path: ["crew"] }),
    ];
    expect(mergeDiagnostics(diagnostics, diagnostics)).toEqual(diagnostics);
  });

  it("gives the same id when the items or the parameters are reordered", () => {
    const first = formatUnknownField(
      { field: "x", suggestion: "y" },
      { itemIds: ["A", "B"], path: ["load", 0] },
    );
    const second = formatUnknownField(
      { suggestion: "y", field: "x" },
      { itemIds: ["B", "A"], path: ["load", 5] },
    );
    expect(second.id).toBe(first.id);
  });

  it("truncates a parameter of a million characters", () => {
    expect(formatUnknownField({ field: "x".repeat(1e6) }).parameters.field).toHaveLength(4000);
  });
});

describe("renameItemIds", () => {
  it("gives the diagnostic that the new ids would have given", () => {
    const renamed = renameItemIds(
      formatUnknownField({ field: "x" }, { itemIds: ["BULK-1"] }),
      () => "BULK-2",
    );
    expect(renamed).toEqual(formatUnknownField({ field: "x" }, { itemIds: ["BULK-2"] }));
  });

  it("leaves a stored diagnostic whose code is not in the catalogue unchanged", () => {
    const stored = { ...formatUnknownField({ field: "x" }, { itemIds: ["BULK-1"] }), code: "removed.code" };
    expect(renameItemIds(stored, () => "BULK-2")).toBe(stored);
  });
});
