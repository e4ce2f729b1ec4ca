import { readdir, readFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { PutObjectCommand } from "@aws-sdk/client-s3";
import type { SQSBatchResponse, SQSEvent } from "aws-lambda";
import type { NightlyEvent } from "../../functions/nightly/nightly.ts";
import { buildSchedulePrefix, PREFIXES } from "../../shared/store/keys.ts";
import { EXAMPLES_DIRECTORY, type ServiceAssets } from "./assets.ts";
import { createLocalEnvironment } from "./backend.ts";
import {
  type DataDirectory,
  type DataDirectoryOptions,
  openDataDirectory,
} from "./data-directory/data-directory.ts";
import { type EmbeddedAws, MAX_RECEIVES } from "./embedded-aws.ts";
import { type FunctionSettings, LocalFunction } from "./local-function.ts";
import { describeLogLine } from "./messages.ts";
import { pollQueue } from "./queue-poller.ts";

/** Just below the embedded queue's visibility timeout. */
const TIMEOUT_SECONDS = 840;

/** A data directory with the worker polling its queue. */
export interface LocalService {
  dataDirectory: DataDirectory;
  /** Settings for running another handler on the same data directory. */
  settings: FunctionSettings;
  runNightly(date: string): Promise<unknown>;
  close(): Promise<void>;
}

export async function startLocalService(
  dataPath: string,
  assets: ServiceAssets,
  options: DataDirectoryOptions,
): Promise<LocalService> {
  // Validates the environment before the directory is opened and locked.
  const localVariables = createLocalEnvironment();
  const dataDirectory = await openDataDirectory(dataPath, options);
  if (dataDirectory.isNew) {
    await uploadExamples(dataDirectory.aws, "aircraft", PREFIXES.aircraft);
  }
  // Queued messages must see the aircraft files that were saved while the service was stopped.
  await dataDirectory.waitUntilIdle();

  const onLogLine = (line: string): void => options.log(describeLogLine(line));
  const environment = createHandlerEnvironment(dataDirectory.aws, localVariables);
  const settings = { assets, environment, onLogLine };
  // Reserves one core for the page's solves.
  const concurrency = Math.min(Math.max(availableParallelism() - 1, 1), 4);
  const limits = { timeoutSeconds: TIMEOUT_SECONDS, concurrency };
  const worker = new LocalFunction<SQSEvent, SQSBatchResponse>({ ...settings, ...limits, name: "worker" });
  const nightly = new LocalFunction<NightlyEvent, unknown>({ ...settings, ...limits, name: "nightly" });
  const poller = pollQueue(dataDirectory.aws, {
    concurrency,
    invoke: (event) => worker.invoke(event),
    onError: (error) => options.log(String(error)),
  });

  return {
    dataDirectory,
    settings,
    async runNightly(date: string): Promise<unknown> {
      await dataDirectory.waitUntilIdle();
      const prefix = buildSchedulePrefix(date);
      const awaited = dataDirectory.listPendingKeys().filter((key) => key.startsWith(prefix));
      return nightly.invoke({ date, awaited });
    },
    async close(): Promise<void> {
      // Interrupted messages remain in the journal, and the handlers can safely stop between any two writes.
      await Promise.all([poller.stop(), worker.close(), nightly.close()]);
      await dataDirectory.close();
    },
  };
}

/** Excludes the user's AWS settings, because a profile or an endpoint would bypass the embedded services. */
export function createHandlerEnvironment(
  aws: EmbeddedAws,
  localVariables: NodeJS.ProcessEnv = createLocalEnvironment(),
): NodeJS.ProcessEnv {
  return {
    ...localVariables,
    ...aws.environment,
    BUCKET_NAME: aws.bucket,
    QUEUE_URL: aws.queueUrl,
    MAX_RECEIVES: String(MAX_RECEIVES),
  };
}

/** Returns the keys of the uploaded objects. */
export async function uploadExamples(
  aws: EmbeddedAws,
  kind: "aircraft" | "flights",
  prefix: string,
): Promise<string[]> {
  const directory = join(EXAMPLES_DIRECTORY, kind);
  const names = (await readdir(directory)).filter((name) => /\.(json|yaml)$/.test(name)).sort();
  for (const name of names) {
    const body = await readFile(join(directory, name));
    await aws.s3.send(new PutObjectCommand({ Bucket: aws.bucket, Key: prefix + name, Body: body }));
  }
  return names.map((name) => prefix + name);
}
