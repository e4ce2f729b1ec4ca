import { Duration, RemovalPolicy } from "aws-cdk-lib";
import { BlockPublicAccess, Bucket, BucketEncryption, type LifecycleRule } from "aws-cdk-lib/aws-s3";
import type { Construct } from "constructs";
import { PREFIXES } from "../shared/store/keys.ts";

/** Exceeds a message's maximum lifetime: 14 days in the dead-letter queue, and 14 in the queue after a redrive. */
export const REDRIVE_DAYS = 30;
const ACCESS_LOG_DAYS = 90;

const PRIVATE_BUCKET_PROPS = {
  blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
  encryption: BucketEncryption.S3_MANAGED,
  enforceSSL: true,
  minimumTLSVersion: 1.2,
  removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
};

/** Creates the service's bucket and its access log bucket. Both are retained when the stack is deleted. */
export function createPlanBucket(scope: Construct, retention: Duration | undefined): Bucket {
  const serverAccessLogsBucket = new Bucket(scope, "AccessLog", {
    ...PRIVATE_BUCKET_PROPS,
    lifecycleRules: [{ expiration: Duration.days(ACCESS_LOG_DAYS) }],
  });
  return new Bucket(scope, "Bucket", {
    ...PRIVATE_BUCKET_PROPS,
    versioned: true,
    serverAccessLogsBucket,
    lifecycleRules: buildLifecycleRules(retention?.toDays()),
  });
}

/** `aircraft/` and `mappings/` have no rule, so all their versions are retained. */
function buildLifecycleRules(retentionDays: number | undefined): LifecycleRule[] {
  const { inbox, ledger, nights, outbox, plans, reports, requests, schedule } = PREFIXES;
  const createRule = (
    prefix: string,
    currentDays: number | undefined,
    noncurrentDays: number,
  ): LifecycleRule => ({
    prefix,
    expiration: currentDays === undefined ? undefined : Duration.days(currentDays),
    noncurrentVersionExpiration: Duration.days(noncurrentDays),
  });
  return [
    { abortIncompleteMultipartUploadAfter: Duration.days(1), expiredObjectDeleteMarker: true },
    ...[inbox, outbox, plans].map((prefix) => createRule(prefix, retentionDays, REDRIVE_DAYS)),
    // S3 counts expiry from the upload, but a scheduled file may be for any later date.
    createRule(schedule, undefined, REDRIVE_DAYS),
    createRule(reports, retentionDays, 1),
    // A flight record holds the edition numbers, so it must outlive its editions.
    createRule(ledger, retentionDays === undefined ? undefined : retentionDays + REDRIVE_DAYS, 1),
    ...[requests, nights].map((prefix) => createRule(prefix, REDRIVE_DAYS, 1)),
  ];
}
