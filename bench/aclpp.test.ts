import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ACLPP_DIRECTORY, readAclppAircraft, readAclppFlights } from "../test/support/aclpp.ts";
import { convertAclpp } from "./aclpp.ts";

const SAMPLE_DIRECTORY = join(ACLPP_DIRECTORY, "..", "aclpp-source");

describe.skipIf(!existsSync(SAMPLE_DIRECTORY))("convertAclpp", () => {
  it("reproduces the stored aircraft, flights and published plans", () => {
    const { aircraft, base, high } = convertAclpp(SAMPLE_DIRECTORY);
    expect(aircraft).toEqual(readAclppAircraft());
    const storedFlights = [...readAclppFlights("base"), ...readAclppFlights("high")];
    expect([base.length, high.length]).toEqual([7, 2]);
    for (const { name, file, published } of [...base, ...high]) {
      const expected = storedFlights.find((flight) => flight.name === name);
      expect({ file, published }, name).toEqual({ file: expected.file, published: expected.published });
    }
  });
});
