import { expect, test } from "vitest";
import { requireNodeForService } from "../../../cli/local/node-version.ts";
import { matchDiagnostic } from "../../support/diagnostics.ts";

test.each(["20.19.0", "22.12.0", "23.3.0"])("requireNodeForService rejects Node %s", (version) => {
  expect(() => requireNodeForService(version)).toThrow(
    expect.objectContaining({ errors: [matchDiagnostic("serve.unsupportedNode", { version })] }),
  );
});

test.each(["22.13.0", "23.4.0", "24.0.0"])("requireNodeForService accepts Node %s", (version) => {
  expect(() => requireNodeForService(version)).not.toThrow();
});
