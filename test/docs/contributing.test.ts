import { readFileSync } from "node:fs";
import { expect, it } from "vitest";

const readRepositoryFile = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

it("CONTRIBUTING.md quotes the example rule's check and constraint builder as they are in the source", () => {
  const [checkSnippet, constraintSnippet] = [
    ...readRepositoryFile("CONTRIBUTING.md").matchAll(/```ts\n(.*?)```/gs),
  ].map(([, code]) => code);
  expect(readRepositoryFile("shared/checker/rules/count.ts")).toContain(checkSnippet);
  expect(readRepositoryFile("shared/solver/model/constraints/count.ts")).toContain(constraintSnippet);
});
