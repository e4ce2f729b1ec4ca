import { hostname } from "node:os";
import { GetBucketNotificationConfigurationCommand, HeadBucketCommand, S3Client } from "@aws-sdk/client-s3";
import { GetQueueUrlCommand, ListQueueTagsCommand, SQSClient } from "@aws-sdk/client-sqs";
import { createDiagnostic, type Diagnostic } from "../../shared/domain/diagnostics/diagnostic.ts";
import { InputError } from "../../shared/domain/errors.ts";
import { createAwsClient } from "../../shared/store/clients.ts";
import { PREFIXES } from "../../shared/store/keys.ts";
import { createLocalEnvironment, type ServeBackend, startApiFunction } from "./backend.ts";
import type { FunctionSettings } from "./local-function.ts";
import { RemoteClock } from "./remote-clock.ts";

/** Environment variables that the stack publishes as tags on its queue, each as `trimline:<name>`. */
const SHARED_VARIABLES = ["TOPIC_ARN", "TIME_ZONE", "FORBID_INLINE_AIRCRAFT"];

/** Runs the API handler against a deployed bucket, with the user's AWS credentials and the stack's settings. */
export async function openDeployedBucket(
  bucket: string,
  settings: Omit<FunctionSettings, "environment">,
): Promise<ServeBackend> {
  const forcePathStyle = Boolean(process.env.AWS_ENDPOINT_URL_S3 || process.env.AWS_ENDPOINT_URL);
  const s3 = createAwsClient(
    (defaults) => new S3Client({ ...defaults, followRegionRedirects: true, forcePathStyle }),
  );
  const environment: NodeJS.ProcessEnv = {
    ...process.env,
    ...createLocalEnvironment(),
    LOCAL_CALLER: `${process.env.USER ?? process.env.USERNAME ?? "serve"}@${hostname()}`,
  };
  try {
    const head = await s3.send(new HeadBucketCommand({ Bucket: bucket }));
    const region = head.BucketRegion ?? (await s3.config.region());
    const variables = await readQueueVariables(await findQueueArn(s3, bucket), region);
    Object.assign(environment, { AWS_REGION: region, BUCKET_NAME: bucket }, variables);
  } catch (error) {
    s3.destroy();
    const location = { heading: `--bucket ${bucket}` };
    throw new InputError([{ ...convertAwsError(error as Error), location }]);
  }
  // S3's clock timestamps the uploads, so it must also timestamp the requests that are ordered against them.
  const clock = new RemoteClock(() => fetchBucketTime(s3, bucket));
  const api = startApiFunction({ ...settings, environment, getClockOffset: () => clock.offsetMs });
  return {
    api,
    now: () => clock.now(),
    async close(): Promise<void> {
      s3.destroy();
      await api.close();
    },
  };
}

async function fetchBucketTime(s3: S3Client, bucket: string): Promise<number> {
  const command = new HeadBucketCommand({ Bucket: bucket });
  let header = "";
  command.middlewareStack.add(
    (next) => async (args) => {
      const output = await next(args);
      header = (output.response as { headers: Record<string, string> }).headers.date;
      return output;
    },
    { step: "deserialize" },
  );
  await s3.send(command);
  if (Number.isNaN(Date.parse(header))) {
    throw new Error("The S3 response has no Date header, which is required to order requests and uploads.");
  }
  return Date.parse(header);
}

/** The service's queue is the target of the bucket's notifications for the `aircraft/` prefix. */
async function findQueueArn(s3: S3Client, bucket: string): Promise<string> {
  const command = new GetBucketNotificationConfigurationCommand({ Bucket: bucket });
  const { QueueConfigurations = [] } = await s3.send(command);
  const target = QueueConfigurations.find((configuration) =>
    configuration.Filter?.Key?.FilterRules?.some((rule) => rule.Value === PREFIXES.aircraft),
  );
  if (!target?.QueueArn) {
    throw new Error(`Not a Trimline bucket: it has no queue notification for ${PREFIXES.aircraft}`);
  }
  return target.QueueArn;
}

async function readQueueVariables(queueArn: string, region: string): Promise<NodeJS.ProcessEnv> {
  const [account, name] = queueArn.split(":").slice(-2);
  const sqs = createAwsClient((config) => new SQSClient({ ...config, region, useQueueUrlAsEndpoint: false }));
  try {
    const command = new GetQueueUrlCommand({ QueueName: name, QueueOwnerAWSAccountId: account });
    const { QueueUrl } = await sqs.send(command);
    const { Tags = {} } = await sqs.send(new ListQueueTagsCommand({ QueueUrl }));
    const entries = SHARED_VARIABLES.map((variable) => [variable, Tags[`trimline:${variable}`]]);
    return { ...Object.fromEntries(entries.filter(([, value]) => value)), QUEUE_URL: QueueUrl };
  } finally {
    sqs.destroy();
  }
}

function convertAwsError(error: Error & { $metadata?: { httpStatusCode?: number } }): Diagnostic {
  if (error.name === "CredentialsProviderError") {
    return createDiagnostic("bucket.credentialsMissing");
  }
  if (error.message === "Region is missing") {
    return createDiagnostic("bucket.regionMissing");
  }
  switch (error.$metadata?.httpStatusCode) {
    case 404:
      return createDiagnostic("bucket.notFound");
    case 403:
      return createDiagnostic("bucket.accessDenied");
    default:
      return createDiagnostic("bucket.requestFailed", { reason: error.message || error.name });
  }
}
