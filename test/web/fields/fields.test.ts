import { describe, expect, it } from "vitest";
import { formatDiagnostic } from "../../../shared/domain/diagnostics/format.ts";
import { flightFileSchema, itemSchema } from "../../../shared/domain/flight-file.ts";
import { proposeEdit } from "../../../web/editing/proposal.ts";
import { InputValue, parseFormState, setValueAt } from "../../../web/fields/form-state.ts";
import { convertToFieldError, getFieldUnit } from "../../../web/fields/labels.ts";
import { buildFlightTabs, buildItemTabs } from "../../../web/fields/layout.ts";
import { type FieldPath, type FormField, findField } from "../../../web/fields/schema.ts";
import { createFlightFile, createLeg, createUld } from "../../support/factories.ts";
import { createPinnedDraft } from "../drafts.ts";

const file = createFlightFile({ load: [createUld("P1", 500, { codes: [] })] });

function enterText(formState: unknown, path: FieldPath, text: string): unknown {
  return setValueAt(formState, path, new InputValue(findField(file, path) as FormField, text));
}

describe("form fields", () => {
  it("cover the schema, except for fields that identify the flight or have dedicated controls", () => {
    const tabs = [...buildFlightTabs(file, 0), ...buildItemTabs(file, 0)];
    const formPaths = tabs.flatMap(({ groups }) =>
      groups.flatMap(({ paths }) => paths.map((path) => path.join("."))),
    );
    const schemaPaths = [
      ...Object.keys(flightFileSchema.shape),
      ...Object.keys(flightFileSchema.shape.legs.element.shape).map((name) => `legs.0.${name}`),
      ...Object.keys(itemSchema.shape).map((name) => `load.0.${name}`),
    ];
    expect(schemaPaths.filter((name) => !formPaths.includes(name)).sort()).toEqual([
      ...["$schema", "aircraft", "date", "flight", "legs", "legs.0.from", "legs.0.to", "load"],
      ...["load.0.loaded", "load.0.madeUpId", "load.0.offloaded", "load.0.position", "units", "version"],
    ]);
    expect(new Set(formPaths).size).toBe(formPaths.length);
  });

  it("preserve unedited values, parse edited values, and remove a cleared group", () => {
    let formState = enterText(file, ["load", 0, "cgOffset"], "-20");
    formState = enterText(enterText(formState, ["load", 0, "mustFly"], "yes"), ["outOfService"], "A, B");
    formState = enterText(enterText(formState, ["crew", "cockpit"], "2"), ["crew", "cockpit"], "");
    expect(parseFormState(formState)).toEqual({
      file: {
        ...file,
        outOfService: ["A", "B"],
        load: [createUld("P1", 500, { codes: [], cgOffset: -20, mustFly: true })],
      },
      errors: [],
    });
  });

  it("reject an ambiguous number, with its path", () => {
    const { errors } = parseFormState(enterText(file, ["legs", 0, "fuel", "trip"], "3,079"));
    expect(errors.map(({ path }) => path)).toEqual([["legs", 0, "fuel", "trip"]]);
  });

  it("use the flight's units", () => {
    const units = { weight: "lb", length: "in", fuelVolume: "usgal" } as const;
    const volumeFlight = createFlightFile({
      units,
      legs: [createLeg("AAA", "BBB", { fuel: { takeOff: 9, trip: 1, by: "volume" } })],
    });
    const paths = [
      ["load", 0, "weight"],
      ["load", 0, "contactArea"],
      ["load", 0, "volume"],
      ["legs", 0, "fuel", "trip"],
      ["legs", 0, "trimCost"],
    ];
    expect(paths.map((path) => getFieldUnit(volumeFlight, path))).toEqual([
      "lb",
      "in²",
      undefined,
      "usgal",
      "per in",
    ]);
  });
});

describe("convertToFieldError", () => {
  it("keeps the field's path, and names a related entry by its label", () => {
    const load = [createUld("P1", 500), createUld("P1", 600)];
    const { errors = [] } = proposeEdit(createPinnedDraft({ load: [load[0]] }), {
      kind: "file",
      file: { ...file, load },
    });
    const { path, message } = convertToFieldError({ ...file, load }, errors[0]);
    expect(path).toEqual(["load", 1, "id"]);
    expect(formatDiagnostic(errors[0]).message).toContain("load[0]");
    expect(message).toBe(formatDiagnostic(errors[0]).message.replace("load[0]", "P1"));
  });
});
