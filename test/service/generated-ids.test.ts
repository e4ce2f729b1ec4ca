import { expect, it } from "vitest";
import { createDiagnostic } from "../../shared/domain/diagnostics/diagnostic.ts";
import { formatDiagnostics } from "../../shared/domain/diagnostics/format.ts";
import { reuseGeneratedIds } from "../../shared/service/state-machine/flight-files.ts";
import { createBulk, createFlightFile } from "../support/factories.ts";

it("parser diagnostics follow an item whose generated id is replaced by its stored id", () => {
  const createFlight = (weights) =>
    createFlightFile({
      load: weights.map((weight, index) => createBulk(`BULK-${index + 1}`, weight, { madeUpId: true })),
    });
  const listDiagnostics = (id) =>
    formatDiagnostics([createDiagnostic("item.cgOutsideLoad", {}, { itemIds: [id] })]);
  const diagnostics = listDiagnostics("BULK-2");
  const input = { flight: createFlight([100, 200]), diagnostics, listDiagnostics: { list: diagnostics } };
  expect(reuseGeneratedIds(input, createFlight([200]))).toMatchObject({
    flight: { load: [{ id: "BULK-2" }, { id: "BULK-1", weight: 200 }] },
    diagnostics: listDiagnostics("BULK-1"),
    listDiagnostics: { list: listDiagnostics("BULK-1") },
  });
});
