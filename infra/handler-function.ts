import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Duration, RemovalPolicy, Validations } from "aws-cdk-lib";
import { type IGrantable, Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { Architecture, Code, Function as LambdaFunction, Runtime } from "aws-cdk-lib/aws-lambda";
import { LogGroup, type RetentionDays } from "aws-cdk-lib/aws-logs";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import type { ITopic } from "aws-cdk-lib/aws-sns";
import type { IQueue } from "aws-cdk-lib/aws-sqs";
import { Construct } from "constructs";
import { acknowledgeWildcards, BUCKET_ACCESS, grantAction, grantBucketAccess } from "./access.ts";

/** The CDK context key of the directory in which the repository's app has built the bundles. */
export const BUNDLES_CONTEXT_KEY = "trimline:bundles";

/** Resources and settings shared by the functions that access the bucket. */
export interface HandlerResources {
  readonly bucket: IBucket;
  readonly queue: IQueue;
  readonly eventTopic: ITopic;
  readonly timeZone: string;
  readonly forbidInlineAircraft: boolean;
  readonly logRetention: RetentionDays;
  readonly metricNamespace: string;
}

type HandlerName = "worker" | "api" | "nightly";

export interface HandlerFunctionProps<Name> {
  readonly resources: HandlerResources;
  readonly name: Name;
  readonly description: string;
  readonly memorySize: number;
  readonly timeout: Duration;
  readonly environment?: Record<string, string>;
}

/** Creates a function with least-privilege access to the bucket, the queue and the event topic. */
export function createHandlerFunction(
  parent: Construct,
  props: HandlerFunctionProps<HandlerName>,
): LambdaFunction {
  const { resources, name } = props;
  const handler = createFunction(parent, {
    ...props,
    environment: {
      BUCKET_NAME: resources.bucket.bucketName,
      QUEUE_URL: resources.queue.queueUrl,
      ...buildSharedEnvironment(resources),
      POWERTOOLS_METRICS_NAMESPACE: resources.metricNamespace,
      ...props.environment,
    },
  });
  grantHandlerAccess(resources, name, handler);
  return handler;
}

/** Creates a function from the bundle `props.name`, with a log group and a role that may only write to that group. */
export function createFunction(
  parent: Construct,
  props: HandlerFunctionProps<HandlerName | "site">,
): LambdaFunction {
  const { resources, name, ...settings } = props;
  const scope = new Construct(parent, "Handler");
  const logGroup = createLogGroup(scope, "Log", resources);
  const role = new Role(scope, "Role", { assumedBy: new ServicePrincipal("lambda.amazonaws.com") });
  logGroup.grantWrite(role);
  acknowledgeWildcards(role, "Each wildcard matches the keys under one prefix that this handler uses.");
  Validations.of(scope).acknowledge({
    id: "AwsSolutions-L1",
    reason: "The handlers run on the version of Node that they are tested on, which Lambda still supports.",
  });

  return new LambdaFunction(scope, "Function", {
    ...settings,
    runtime: Runtime.NODEJS_24_X,
    architecture: Architecture.ARM_64,
    code: Code.fromAsset(resolveBundleDirectory(scope)),
    handler: `${name}.handler`,
    role,
    logGroup,
  });
}

/** The variables that `trimline serve --bucket` shares with the functions and cannot derive from the bucket. */
export function buildSharedEnvironment(resources: HandlerResources): Record<string, string> {
  return {
    TOPIC_ARN: resources.eventTopic.topicArn,
    TIME_ZONE: resources.timeZone,
    FORBID_INLINE_AIRCRAFT: String(resources.forbidInlineAircraft),
  };
}

export function grantHandlerAccess(
  resources: HandlerResources,
  name: HandlerName,
  grantee: IGrantable,
): void {
  grantBucketAccess(resources.bucket, grantee, BUCKET_ACCESS[name]);
  resources.queue.grant(grantee, "sqs:SendMessage");
  // Reading a flight completes any interrupted change, which publishes its events.
  if (name !== "nightly") {
    grantAction(grantee, "sns:Publish", [resources.eventTopic.topicArn]);
  }
}

export function createLogGroup(
  scope: Construct,
  id: string,
  resources: HandlerResources,
  logGroupName?: string,
): LogGroup {
  return new LogGroup(scope, id, {
    logGroupName,
    retention: resources.logRetention,
    removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
  });
}

/** The package ships the bundles next to the built constructs, so a consuming app needs no bundler. */
export function resolveBundleDirectory(scope: Construct): string {
  const directory =
    scope.node.tryGetContext(BUNDLES_CONTEXT_KEY) ?? fileURLToPath(new URL("functions", import.meta.url));
  if (!existsSync(directory)) {
    throw new Error(
      `Trimline's bundles are not in ${directory}. Import the constructs from "trimline/cdk", unbundled.`,
    );
  }
  return directory;
}
