import { DEFAULT_MEMORY_MB } from "../../infra/memory.ts";
import { sum } from "../../shared/domain/sum.ts";
import { printTable } from "./harness.ts";
import type { NightlyRunResult } from "./nightly-run.ts";

const FLIGHT_COUNT = 1000;
/** The stack's default memory, in Lambda's gigabytes of 1,024 MB. */
const WORKER_GIGABYTES = DEFAULT_MEMORY_MB.solver / 1024;
/** Assumed latency of one S3 call, since the embedded S3 responds immediately. Calls are billed as if sequential. */
const S3_CALL_SECONDS = 0.03;
/** Send, receive and delete. */
const SQS_CALLS_PER_MESSAGE = 3;

/** Prints the cost table of docs/operating.md. Prices are in US dollars, for us-east-1, without the free tier. */
export function printCost(nightlyRun: NightlyRunResult) {
  const { flightCount } = nightlyRun;
  const { read, write, list } = nightlyRun.calls;
  const scale = (amount: number) => (amount * FLIGHT_COUNT) / flightCount;
  const measuredSeconds = scale(nightlyRun.workerMilliseconds / 1000);
  const workerMsPerFlight = nightlyRun.workerMilliseconds / flightCount;
  const waitingSeconds = scale((read + write + list + flightCount) * S3_CALL_SECONDS);
  // Each upload to schedule/ also triggers a short invocation, which makes one read and finds no report.
  const invocationCount = scale(nightlyRun.invocationCount + flightCount);
  const items: [name: string, amount: number, unit: string, price: number, per: number][] = [
    ["Lambda (Arm), measured time", measuredSeconds * WORKER_GIGABYTES, "GB-s", 0.0000133334, 1],
    ["Lambda, assumed S3 latency", waitingSeconds * WORKER_GIGABYTES, "GB-s", 0.0000133334, 1],
    ["Lambda invocations", invocationCount, "runs", 0.2, 1e6],
    ["S3 writes and listings, with the uploads", scale(write + list + flightCount), "calls", 0.005, 1000],
    ["S3 reads", scale(read + flightCount), "calls", 0.0004, 1000],
    ["S3 storage for one month", scale(nightlyRun.storedBytes / 2 ** 30), "GB", 0.023, 1],
    ["SQS", invocationCount * SQS_CALLS_PER_MESSAGE, "calls", 0.4, 1e6],
    ["Logs", scale(nightlyRun.logBytes / 2 ** 30), "GB", 0.5, 1],
  ];
  const costs = items.map(([, amount, , price, per]) => (amount * price) / per);
  const formatAmount = (amount: number) => amount.toLocaleString("en", { maximumSignificantDigits: 3 });
  printTable(
    `Cost of ${formatAmount(FLIGHT_COUNT)} flights, at ${formatAmount(workerMsPerFlight)} ms of worker time per flight`,
    [
      ["Item", "Amount", "Assumed price", "Cost"],
      ...items.map(([name, amount, unit, price, per], index) => [
        name,
        `${formatAmount(amount)} ${unit}`,
        `$${price} for ${formatAmount(per)}`,
        `$${costs[index].toFixed(4)}`,
      ]),
      ["**Total**", "", "", `**$${sum(costs).toFixed(2)}**`],
    ],
  );
}
