import { join, resolve } from "node:path";
import { PREFIXES } from "../../shared/store/keys.ts";
import { stderr, stdout } from "../terminal.ts";
import { requireNodeForService } from "./node-version.ts";
import { DEFAULT_DATA_DIRECTORY, type ServeOptions } from "./serve-options.ts";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** `trimline serve`. Resolves after a stop signal, when the server has closed. */
export async function runServe(options: Omit<ServeOptions, "log">): Promise<void> {
  requireNodeForService();
  // Imported after the version check, because an older Node fails here with an obscure error.
  const { startServer } = await import("./serve.ts");
  const server = await startServer({ ...options, log: (line) => stderr.print([line]) });
  const stopRequest = waitForStopSignal();
  stdout.print([`Trimline is at ${server.url}`, ...describeStorage(options, server.url), "Ctrl-C stops it."]);
  await stopRequest;
  await server.close();
}

function describeStorage({ data = DEFAULT_DATA_DIRECTORY, bucket }: ServeOptions, url: string): string[] {
  if (bucket !== undefined) {
    return [`Using the bucket ${bucket}. An edition issued here becomes the current one for all its users.`];
  }
  const resolvePrefix = (prefix: string): string => join(resolve(data), prefix);
  return [
    `  Save flights in    ${resolvePrefix(PREFIXES.inbox)}`,
    `  Save aircraft in   ${resolvePrefix(PREFIXES.aircraft)}`,
    `  Find documents in  ${resolvePrefix(PREFIXES.plans)}`,
    `  Start nightly run  curl -X POST ${url}/local/nights/YYYY-MM-DD`,
  ];
}

/** Handles only the first signal, so that a second signal terminates the process immediately. */
function waitForStopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const onSignal = (): void => {
      for (const signal of STOP_SIGNALS) {
        process.off(signal, onSignal);
      }
      resolve();
    };
    for (const signal of STOP_SIGNALS) {
      process.on(signal, onSignal);
    }
  });
}
