// The CDK stack also reads these names, so this file must have no imports.

export const METRIC_NAMESPACE = "Trimline";

/** Each metric with its CloudWatch unit. `WeightLeftBehind` is in kilograms, for which CloudWatch has no unit. */
export const METRICS = {
  SolveTime: "Milliseconds",
  WeightLeftBehind: "None",
  PlanOptimal: "Count",
  PlanFeasible: "Count",
  PlanInfeasible: "Count",
  PlanTimeout: "Count",
  EditionIssued: "Count",
  PlanWithdrawn: "Count",
  PlanWithdrawnByAircraft: "Count",
  InputKeptOut: "Count",
  InputRefused: "Count",
  Fault: "Count",
  ScheduledInputs: "Count",
} as const;

export type MetricName = keyof typeof METRICS;

export interface Telemetry {
  info(message: string, fields?: Record<string, unknown>): void;
  error(message: string, error: unknown, fields?: Record<string, unknown>): void;
  metric(name: MetricName, value: number): void;
  /** Sends the metrics gathered so far. */
  flush(): void;
}

export const NULL_TELEMETRY: Telemetry = { info() {}, error() {}, metric() {}, flush() {} };
