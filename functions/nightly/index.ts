import { readIntegerVariable, readServiceOptions } from "../environment.ts";
import { createNightlyHandler } from "./nightly.ts";

export const handler = createNightlyHandler({
  ...readServiceOptions("nightly"),
  daysAhead: readIntegerVariable("DAYS_AHEAD"),
});
