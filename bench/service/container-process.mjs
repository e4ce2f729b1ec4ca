// A process that stands for one Lambda container. Plain JavaScript, as stripping types would add to its cold start.
import { existsSync, readFileSync } from "node:fs";

const { handler } = await import(process.argv[2]);
const context = { getRemainingTimeInMillis: () => 120_000 };

/** On Linux, `maxRSS` starts at the size of the parent process, which holds the whole bucket. */
function peakKilobytes() {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

process.on("message", async (event) => {
  if (event === "collect") {
    // The second collection waits for the first one's buffers to be freed.
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    process.send?.({ megabytes: (heapUsed + external) / 2 ** 20 });
    return;
  }
  const started = performance.now();
  const result = await handler(event, context);
  const { userCPUTime, systemCPUTime } = process.resourceUsage();
  process.send?.({
    result,
    milliseconds: performance.now() - started,
    cpuMilliseconds: (userCPUTime + systemCPUTime) / 1000,
    peakMegabytes: peakKilobytes() / 1024,
  });
});
