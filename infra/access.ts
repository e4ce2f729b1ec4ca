import { Validations } from "aws-cdk-lib";
import { Grant, type IGrantable } from "aws-cdk-lib/aws-iam";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import type { IConstruct } from "constructs";
import { PREFIXES, TEMPORARY_SUFFIXES } from "../shared/store/keys.ts";

const { aircraft, inbox, ledger, mappings, nights, outbox, plans, reports, requests, schedule } = PREFIXES;

/** The key prefixes that a principal may read and write. Only temporary files may be deleted. */
export interface BucketAccess {
  read: readonly string[];
  write: readonly string[];
  /** Prefixes whose objects may be read at the version named in an S3 event. */
  readVersions?: readonly string[];
  /** Prefixes in which a temporary file may be renamed, which in S3 is a copy and a delete. */
  rename?: readonly string[];
}

export const BUCKET_ACCESS = {
  worker: {
    read: [aircraft, inbox, ledger, mappings, nights, outbox, plans, reports, requests, schedule],
    readVersions: [inbox],
    write: [ledger, nights, outbox, plans, reports],
  },
  api: {
    read: [aircraft, ledger, outbox, plans, requests],
    write: [aircraft, ledger, plans, requests],
  },
  nightly: { read: [reports], write: [reports] },
  uploader: { read: [outbox, plans, reports], write: [inbox, schedule], rename: [inbox, schedule] },
} satisfies Record<string, BucketAccess>;

export function grantAction(grantee: IGrantable, action: string, resourceArns: string[]): void {
  if (resourceArns.length > 0) {
    Grant.addToPrincipal({ grantee, actions: [action], resourceArns });
  }
}

export function grantBucketAccess(bucket: IBucket, grantee: IGrantable, access: BucketAccess): void {
  const listObjectArns = (prefixes: readonly string[] = []): string[] =>
    prefixes.map((prefix) => bucket.arnForObjects(`${prefix}*`));
  // Without `s3:ListBucket`, S3 returns 403 instead of 404 for a missing key.
  grantAction(grantee, "s3:ListBucket", [bucket.bucketArn]);
  grantAction(grantee, "s3:GetObject", listObjectArns(access.read));
  grantAction(grantee, "s3:GetObjectVersion", listObjectArns(access.readVersions));
  grantAction(grantee, "s3:PutObject", listObjectArns(access.write));
  const temporaryFileArns = listObjectArns(access.rename).flatMap((arn) =>
    TEMPORARY_SUFFIXES.map((suffix) => arn + suffix),
  );
  grantAction(grantee, "s3:GetObject", temporaryFileArns);
  grantAction(grantee, "s3:DeleteObject", temporaryFileArns);
}

/** Suppresses cdk-nag's finding on wildcard resources in `scope`. */
export function acknowledgeWildcards(scope: IConstruct, reason: string): void {
  Validations.of(scope).acknowledge({ id: "AwsSolutions-IAM5", reason });
}
