import { describe, expect, it, onTestFinished } from "vitest";
import { createJobRunner } from "../../cli/flights/job-runner.ts";
import { toCommandFailure } from "../../cli/report/failure.ts";
import { parseFlight } from "../../shared/domain/parse.ts";
import { buildSmallFlight, readExampleJson } from "./command.ts";

describe("JobRunner with worker threads", () => {
  it("reports a crash as an internal error, and runs the next job", async () => {
    const runner = await createJobRunner(2);
    onTestFinished(() => runner.close());
    const { flight } = parseFlight(
      buildSmallFlight(),
      readExampleJson("aircraft/narrowbody-freighter"),
      "check",
    );

    const failure = await runner.run({ purpose: "check", flight: null }, () => {}).catch(toCommandFailure);
    expect(failure).toMatchObject({
      status: 3,
      diagnostics: [{ code: "command.internalError" }],
    });
    const { plan } = await runner.run({ purpose: "check", flight }, () => {});
    expect(plan.status).toBe("feasible");
  });

  it("reports the stages of a job", async () => {
    const runner = await createJobRunner(2);
    onTestFinished(() => runner.close());
    const { flight } = parseFlight(
      buildSmallFlight(),
      readExampleJson("aircraft/narrowbody-freighter"),
      "check",
    );
    const stages: string[] = [];
    await runner.run({ purpose: "check", flight, edition: 1 }, (stage) => stages.push(stage));
    expect(stages).toEqual(["documents"]);
  });
});
