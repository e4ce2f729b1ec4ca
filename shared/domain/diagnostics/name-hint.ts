import { findClosestName } from "../closest-name.ts";

const MAX_CHOICE_COUNT = 24;

/** The end of a template that reports an unknown name. `buildNameHint` gives its parameters. */
export const NAME_HINT = "[[ Did you mean {suggestion:quote}?]][[ Known values include {choices:quote}.]]";

export function buildNameHint(
  name: string,
  validNames: Iterable<string>,
): { suggestion?: string; choices?: string[] } {
  const names = [...validNames];
  const suggestion = findClosestName(name, names);
  return suggestion === undefined ? { choices: names.slice(0, MAX_CHOICE_COUNT) } : { suggestion };
}
