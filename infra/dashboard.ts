import { GraphWidget, type IMetric, type IWidget } from "aws-cdk-lib/aws-cloudwatch";
import { createHandlerMetric, createTotalMetric, type MonitoredConstructs } from "./metrics.ts";

/** Returns two rows: flight metrics, then infrastructure metrics. */
export function buildGraphRows({ planner, api, nightly }: MonitoredConstructs): IWidget[][] {
  const solveTimes = (["worker", "api"] as const).flatMap((service) =>
    ["p50", "p99"].map((statistic) =>
      createHandlerMetric(planner, service, "SolveTime", { statistic, label: `${service} ${statistic}` }),
    ),
  );
  const flightGraphs = [
    createGraph("Plans by status", [
      createTotalMetric(planner, "PlanOptimal", "optimal"),
      createTotalMetric(planner, "PlanFeasible", "feasible"),
      createTotalMetric(planner, "PlanInfeasible", "infeasible"),
      createTotalMetric(planner, "PlanTimeout", "timeout"),
    ]),
    createGraph("Outcomes", [
      createTotalMetric(planner, "EditionIssued", "editions issued"),
      createTotalMetric(planner, "PlanWithdrawn", "plans withdrawn"),
      createTotalMetric(planner, "InputRefused", "inputs rejected"),
      createTotalMetric(planner, "InputKeptOut", "inputs rejected by a lock"),
      createTotalMetric(planner, "Fault", "internal errors"),
    ]),
    createGraph("Solve time (ms)", solveTimes),
    createGraph("Weight left behind (kg)", [createTotalMetric(planner, "WeightLeftBehind", "left behind")]),
  ];

  const infrastructureGraphs = [
    createGraph("Queue", [
      planner.queue.metricApproximateNumberOfMessagesVisible({ label: "waiting" }),
      planner.deadLetterQueue.metricApproximateNumberOfMessagesVisible({ label: "dead letters" }),
    ]),
    createGraph("Worker", [
      planner.worker.metricInvocations({ label: "runs" }),
      planner.worker.metricErrors({ label: "crashes" }),
      planner.worker.metricThrottles({ label: "throttled" }),
    ]),
  ];
  if (api) {
    infrastructureGraphs.push(
      createGraph("API", [
        api.httpApi.metricCount({ label: "requests" }),
        api.httpApi.metricClientError({ label: "4xx" }),
        api.httpApi.metricServerError({ label: "5xx" }),
        api.handler.metricThrottles({ label: "throttled" }),
      ]),
    );
  }
  if (nightly) {
    const metric = createHandlerMetric(planner, "nightly", "ScheduledInputs", { label: "flights" });
    infrastructureGraphs.push(createGraph("Nightly run", [metric]));
  }
  return [flightGraphs, infrastructureGraphs];
}

function createGraph(title: string, metrics: IMetric[]): IWidget {
  return new GraphWidget({ title, left: metrics, leftYAxis: { min: 0, showUnits: false } });
}
