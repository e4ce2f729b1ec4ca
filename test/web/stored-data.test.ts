// The fixture is what release e80418b stored for one CSV flight: a draft in `localStorage`, and the edition issued from it.

import { afterEach, describe, expect, it, vi } from "vitest";
import type { FormattedDiagnostic } from "../../shared/domain/diagnostics/schema.ts";
import { checkDraft } from "../../web/editing/check-draft.ts";
import { restoreDraft, saveDraft } from "../../web/editor-state/saved-drafts.ts";
import { listWarnings } from "../../web/editor-state/session.ts";
import { loadEdition } from "../../web/server/editions.ts";
import { getPositionsById } from "./drafts.ts";
import release from "./fixtures/release-2.json" with { type: "json" };

const DRAFT_ROUTE = { view: "draft", id: "saved" } as const;
const { readerWarnings } = release.localStorage["trimline.draft.1.saved"];
const POSITIONS = { PAG11111XX: "A", PAG22222XX: "D" };

function stubLocalStorage(): void {
  const entries = Object.entries(release.localStorage);
  const storage = new Map(entries.map(([key, draft]) => [key, JSON.stringify(draft)]));
  vi.stubGlobal("localStorage", { getItem: storage.get.bind(storage), setItem: storage.set.bind(storage) });
}

function stubEdition(files: Record<string, unknown>): void {
  vi.stubGlobal("fetch", async (url: string) => Response.json(files[url.split("/").at(-1) ?? ""]));
}

afterEach(() => vi.unstubAllGlobals());

describe("a draft that was saved with warning messages", () => {
  it("opens with its positions, the reader's warnings and the checker's", () => {
    stubLocalStorage();
    const session = restoreDraft(DRAFT_ROUTE);
    expect(getPositionsById(session.draft)).toEqual(POSITIONS);
    expect(session.readerDiagnostics.map(({ severity }) => severity)).toEqual([
      "warning",
      "info",
      "warning",
      "warning",
    ]);
    expect(checkDraft(session.draft).warnings).toHaveLength(2);
    expect(listWarnings(session, session.draft)).toEqual([
      ...readerWarnings,
      ...checkDraft(session.draft).warnings,
    ]);
  });

  it("has the same diagnostics after it is saved and restored again", () => {
    stubLocalStorage();
    const session = restoreDraft(DRAFT_ROUTE);
    saveDraft({ ...session, route: DRAFT_ROUTE });
    expect(localStorage.getItem("trimline.draft.1.saved")).not.toContain("readerWarnings");
    expect(restoreDraft(DRAFT_ROUTE).readerDiagnostics).toEqual(session.readerDiagnostics);
  });
});

describe("a stored edition", () => {
  const key = { date: "2030-06-01", name: "XX123-AAA" };

  it("without `diagnostics` opens with the reader's warnings and no duplicate checker warnings", async () => {
    stubEdition(release.edition);
    const edition = await loadEdition(key, 1);
    expect(getPositionsById(edition.draft)).toEqual(POSITIONS);
    expect(listWarnings(edition, edition.draft)).toEqual([
      ...readerWarnings,
      ...checkDraft(edition.draft).warnings,
    ]);
  });

  it("with `diagnostics` separates reader from checker diagnostics by id, not by message", async () => {
    stubEdition(release.edition);
    const checked = checkDraft((await loadEdition(key, 1)).draft).diagnostics ?? [];
    expect(checked).toHaveLength(2);
    const fromReader: FormattedDiagnostic = { ...checked[0], id: "0123456789abcdef" };
    const diagnostics = [
      fromReader,
      ...checked.map((diagnostic) => ({ ...diagnostic, message: "Another wording." })),
    ];
    stubEdition({ ...release.edition, "plan.json": { ...release.edition["plan.json"], diagnostics } });
    expect((await loadEdition(key, 2)).readerDiagnostics).toEqual([fromReader]);
  });
});
