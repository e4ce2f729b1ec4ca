import { expect, it } from "vitest";
import { INPUT_LIMITS } from "../../shared/domain/input-limits.ts";
import { flightBuilders, hasExpectedError, OVERSIZED_FILES } from "./oversized-files.ts";
import { captureReadError, readTestFlight } from "./support.ts";

// The slowest files run only in the benchmark. Each has a smaller equivalent here.
it.each(OVERSIZED_FILES.filter(([name]) => !/by far|flood/.test(name)))(
  "a file that exceeds the limit on %s is rejected",
  async (_, createFile, expected, isList) => {
    const error = await (isList
      ? captureReadError(flightBuilders.json(0), { load: createFile() })
      : captureReadError(createFile()));
    expect(hasExpectedError(error, expected), error.message).toBe(true);
  },
);

it.each(Object.keys(flightBuilders))(
  "a flight with the maximum number of items is read from %s",
  async (format) => {
    const content = flightBuilders[format](INPUT_LIMITS.items);
    const { flight } = await (format === "cpm"
      ? readTestFlight(flightBuilders.json(0), { load: content })
      : readTestFlight(content));
    expect(flight.items).toHaveLength(INPUT_LIMITS.items);
  },
);
