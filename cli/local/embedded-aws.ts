import { createServer, type IncomingMessage } from "node:http";
import { devNull } from "node:os";
import { CreateBucketCommand, PutBucketNotificationConfigurationCommand, S3Client } from "@aws-sdk/client-s3";
import { CreateTopicCommand, SNSClient } from "@aws-sdk/client-sns";
import {
  CreateQueueCommand,
  type CreateQueueRequest,
  GetQueueAttributesCommand,
  SQSClient,
} from "@aws-sdk/client-sqs";
import { buildApp } from "fauxqs";
import { EVENT_PREFIXES } from "../../shared/store/keys.ts";
import { OrderedS3Store, type QueueChange, QueueObserver, SnsStore, SqsStore } from "./embedded-stores.ts";
import { closeServer, LOOPBACK, listenOnLoopback } from "./loopback.ts";

const REGION = "eu-west-1";
export const BUCKET = "trimline";
export const MAX_RECEIVES = 5;

export interface ObjectVersion {
  body: Buffer;
  etag: string;
}

export interface EmbeddedAwsOptions {
  /** A new object under one of these prefixes sends an event to the queue. Default: `inbox/` and `aircraft/`. */
  notifyPrefixes?: readonly string[];
  /** Seconds before a received message is redelivered. Default 900. */
  visibilityTimeout?: number;
  /** Deliveries before a message goes to the dead-letter queue. Default 5. */
  maxReceiveCount?: number;
  /** The only access key that the services accept. Default `dummy`. */
  accessKeyId?: string;
  /** The object store. Default: in memory. */
  objects?: OrderedS3Store;
  /** Emulates versioning, which fauxqs lacks. If it returns undefined, the current object is served. */
  readVersion?(key: string, versionId: string): ObjectVersion | undefined;
  onQueueChange?(change: QueueChange): void;
  /** Called for each authorised request before it is handled. */
  onRequest?(request: IncomingMessage): void;
}

export interface EmbeddedAws {
  endpoint: string;
  region: string;
  bucket: string;
  queueUrl: string;
  queueArn: string;
  deadLetterQueueUrl: string;
  topicArn: string;
  s3: S3Client;
  sqs: SQSClient;
  sns: SNSClient;
  /** Points the default AWS clients of a process or a thread at these services. */
  environment: Record<string, string>;
  /** Enqueues a message synchronously. */
  enqueue(body: string): void;
  close(): Promise<void>;
}

/** Starts S3, SQS and SNS in this process, with the bucket, queues and topic configured as in the stack. */
export async function startEmbeddedAws(options: EmbeddedAwsOptions = {}): Promise<EmbeddedAws> {
  const { accessKeyId = "dummy", notifyPrefixes = EVENT_PREFIXES, maxReceiveCount = MAX_RECEIVES } = options;
  const sqsStore = new SqsStore();
  sqsStore.spy = options.onQueueChange && new QueueObserver(options.onQueueChange);
  const stores = { s3Store: options.objects ?? new OrderedS3Store(), sqsStore, snsStore: new SnsStore() };
  const app = buildApp({ logger: false, defaultRegion: REGION, stores });
  await app.ready();

  const server = createServer((request, response) => {
    if (!isFromOwnClient(request, accessKeyId)) {
      response.writeHead(403, { "content-type": "text/plain" });
      response.end("These services accept requests from Trimline only.\n");
      return;
    }
    options.onRequest?.(request);
    const { pathname, searchParams } = new URL(String(request.url), `http://${LOOPBACK}`);
    const versionId = searchParams.get("versionId");
    const version =
      versionId && options.readVersion?.(decodeURIComponent(pathname.slice(`/${BUCKET}/`.length)), versionId);
    if (version) {
      response.writeHead(200, { etag: version.etag, "content-length": version.body.length });
      response.end(version.body);
    } else {
      app.routing(request, response);
    }
  });
  // A solve blocks the client's thread, so the client would not notice that an idle connection was closed.
  server.keepAliveTimeout = 0;
  const endpoint = `http://${LOOPBACK}:${await listenOnLoopback(server, 0)}`;

  const settings = { endpoint, region: REGION, credentials: { accessKeyId, secretAccessKey: "dummy" } };
  const s3 = new S3Client({ ...settings, forcePathStyle: true });
  const sqs = new SQSClient(settings);
  const sns = new SNSClient(settings);
  const topic = await sns.send(new CreateTopicCommand({ Name: "trimline-events" }));
  const deadLetterQueue = await createQueue(sqs, { QueueName: "trimline-dead-letters" });
  const RedrivePolicy = JSON.stringify({ deadLetterTargetArn: deadLetterQueue.arn, maxReceiveCount });
  const Attributes = { VisibilityTimeout: String(options.visibilityTimeout ?? 900), RedrivePolicy };
  const queue = await createQueue(sqs, { QueueName: "trimline-work", Attributes });
  await createBucket(s3, queue.arn, notifyPrefixes);

  return {
    endpoint,
    region: REGION,
    bucket: BUCKET,
    queueUrl: queue.url,
    queueArn: queue.arn,
    deadLetterQueueUrl: deadLetterQueue.url,
    topicArn: String(topic.TopicArn),
    s3,
    sqs,
    sns,
    environment: {
      AWS_ENDPOINT_URL: endpoint,
      AWS_REGION: REGION,
      AWS_ACCESS_KEY_ID: accessKeyId,
      AWS_SECRET_ACCESS_KEY: "dummy",
      AWS_EC2_METADATA_DISABLED: "true",
      // The user's AWS configuration must not redirect a client to another endpoint.
      AWS_CONFIG_FILE: devNull,
      AWS_SHARED_CREDENTIALS_FILE: devNull,
    },
    enqueue: (body) => sqsStore.getQueueByArn(queue.arn)?.enqueue(SqsStore.createMessage(body)),
    async close(): Promise<void> {
      s3.destroy();
      sqs.destroy();
      sns.destroy();
      await app.close();
      await closeServer(server);
    },
  };
}

/**
 * fauxqs verifies no signature and allows every origin. A cross-origin browser request with an `Authorization` header
 * always has an `Origin` header, and DNS rebinding is detected by `Host`.
 */
function isFromOwnClient(request: IncomingMessage, accessKeyId: string): boolean {
  const { host, origin, authorization = "" } = request.headers;
  return (
    host === `${LOOPBACK}:${request.socket.localPort}` &&
    origin === undefined &&
    authorization.startsWith(`AWS4-HMAC-SHA256 Credential=${accessKeyId}/`)
  );
}

async function createQueue(sqs: SQSClient, input: CreateQueueRequest): Promise<{ url: string; arn: string }> {
  const { QueueUrl } = await sqs.send(new CreateQueueCommand(input));
  const output = await sqs.send(new GetQueueAttributesCommand({ QueueUrl, AttributeNames: ["QueueArn"] }));
  return { url: String(QueueUrl), arn: String(output.Attributes?.QueueArn) };
}

async function createBucket(s3: S3Client, queueArn: string, prefixes: readonly string[]): Promise<void> {
  await s3.send(new CreateBucketCommand({ Bucket: BUCKET }));
  const QueueConfigurations = prefixes.map((prefix) => ({
    QueueArn: queueArn,
    Events: ["s3:ObjectCreated:*" as const],
    Filter: { Key: { FilterRules: [{ Name: "prefix" as const, Value: prefix }] } },
  }));
  const input = { Bucket: BUCKET, NotificationConfiguration: { QueueConfigurations } };
  await s3.send(new PutBucketNotificationConfigurationCommand(input));
}
