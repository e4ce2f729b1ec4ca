import type { IncomingMessage } from "node:http";

/**
 * Returns the IAM permissions for one S3, SQS or SNS request as `action resource`, according to the AWS API references.
 */
export function listRequiredPermissions(
  request: IncomingMessage,
  { bucketArn, queueArn, topicArn }: Record<string, string>,
): string[] {
  if (request.headers.authorization?.includes("/sns/")) {
    // The action is in the request body, but `Publish` is the only SNS command in the bundles.
    return [`sns:Publish ${topicArn}`];
  }
  const target = request.headers["x-amz-target"];
  if (target) {
    // A batch action requires the permission of the single action.
    return [
      `${String(target)
        .replace("AmazonSQS.", "sqs:")
        .replace(/Batch$/, "")} ${queueArn}`,
    ];
  }
  const url = new URL(String(request.url), "http://127.0.0.1");
  const key = decodeURIComponent(url.pathname.split("/").slice(2).join("/"));
  const operation = url.searchParams.get("x-id") ?? `${request.method} ${key ? "object" : "bucket"}`;
  const formatObjectPermission = (action: string) => `${action} ${bucketArn}/${key}`;
  const listPermission = `s3:ListBucket ${bucketArn}`;
  if (operation === "GET bucket" && url.searchParams.has("list-type")) {
    return [listPermission];
  }
  if (operation === "GetObject" || operation === "HEAD object") {
    // `s3:ListBucket` changes the response for a missing key from 403 to 404.
    return [
      formatObjectPermission(url.searchParams.has("versionId") ? "s3:GetObjectVersion" : "s3:GetObject"),
      listPermission,
    ];
  }
  if (operation === "PutObject") {
    return [
      formatObjectPermission("s3:PutObject"),
      ...(request.headers["if-match"] ? [formatObjectPermission("s3:GetObject")] : []),
    ];
  }
  return [`unknown:${operation} ${url.pathname}`];
}

/** In IAM, `*` matches any characters, including slashes. */
export function matchesPermission(permission: string, requiredPermission: string): boolean {
  const parts = permission.split("*").map((part) => part.replace(/\W/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`).test(requiredPermission);
}
