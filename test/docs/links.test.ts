import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";

const ROOT = join(import.meta.dirname, "..", "..");
const manualPages = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", "CONTRIBUTING.md", "SECURITY.md", ...manualPages.map((name) => `docs/${name}`)];

function readProse(file: string) {
  return readFileSync(file, "utf8").replace(/^```.*?^```/gms, "");
}

function listLinks(page: string) {
  const prose = readProse(join(ROOT, page)).replace(/`[^`\n]*`/g, "");
  const links = [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)|\bsrc="([^"]+)"/g)].map(
    (match) => match[1] ?? match[2],
  );
  return links.filter((link) => !/^[a-z]+:/.test(link));
}

/** Follows GitHub's algorithm for heading anchors. */
function listAnchors(file: string) {
  return [...readProse(file).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function isValidLink(page: string, link: string) {
  const [path, anchor] = link.split("#");
  const target = path === "" ? join(ROOT, page) : join(ROOT, dirname(page), decodeURI(path));
  return existsSync(target) && (!anchor || !target.endsWith(".md") || listAnchors(target).includes(anchor));
}

describe("documentation links", () => {
  it.each(pages)("%s links only to files and headings that exist", (page) => {
    expect(listLinks(page).filter((link) => !isValidLink(page, link))).toEqual([]);
  });

  it("docs/README.md links to every page of the manual", () => {
    expect(listLinks("docs/README.md")).toEqual(
      expect.arrayContaining(manualPages.filter((name) => name !== "README.md")),
    );
  });
});
