import { Duration } from "aws-cdk-lib";
import { type IMetric, MathExpression, Metric, type MetricOptions } from "aws-cdk-lib/aws-cloudwatch";
import type { MetricName } from "../shared/service/telemetry.ts";
import type { NightlyRun } from "./nightly-run.ts";
import type { Planner } from "./planner.ts";
import type { PlanningApi } from "./planning-api.ts";

export const METRIC_PERIOD = Duration.minutes(5);

/** The constructs to monitor. */
export interface MonitoredConstructs {
  /** The planner, whose queue and worker are always monitored. */
  readonly planner: Planner;
  /**
   * Adds an alarm and a graph for the API's errors.
   * @default - the API is not monitored
   */
  readonly api?: PlanningApi;
  /**
   * Adds a graph, and alarms for a failed or missed nightly run.
   * @default - the nightly run is not monitored
   */
  readonly nightly?: NightlyRun;
}

/** A metric that the handler `service` writes to its log. */
export function createHandlerMetric(
  planner: Planner,
  service: "worker" | "api" | "nightly",
  metricName: MetricName,
  options: MetricOptions = {},
): Metric {
  const namespace = planner.metricNamespace;
  return new Metric({
    namespace,
    metricName,
    dimensionsMap: { service },
    statistic: "Sum",
    period: METRIC_PERIOD,
    ...options,
  });
}

/** The sum of the worker's and the API's metric. Missing data counts as 0. */
export function createTotalMetric(planner: Planner, name: MetricName, label: string): IMetric {
  const [workerId, apiId] = [`worker${name}`, `api${name}`];
  return new MathExpression({
    label,
    period: METRIC_PERIOD,
    expression: `FILL(${workerId}, 0) + FILL(${apiId}, 0)`,
    usingMetrics: {
      [workerId]: createHandlerMetric(planner, "worker", name),
      [apiId]: createHandlerMetric(planner, "api", name),
    },
  });
}
