// first-release.json is extracted from the first release's template, with these tests' settings. Never regenerate it.
import { expect, test } from "vitest";
import first from "./first-release.json" with { type: "json" };
import { listPolicyPermissions, type synthesiseApp } from "./template.ts";

/** By resource type, the properties whose change makes CloudFormation replace the resource. */
const REPLACEMENT_PROPERTIES = {
  "AWS::S3::Bucket": ["BucketName"],
  "AWS::SQS::Queue": ["QueueName", "FifoQueue"],
  "AWS::SNS::Topic": ["TopicName", "FifoTopic"],
  "AWS::ApiGatewayV2::Api": ["ProtocolType"],
  "AWS::IAM::ManagedPolicy": ["ManagedPolicyName", "Description", "Path"],
  "AWS::IAM::Role": ["RoleName", "Path"],
  "AWS::Lambda::Function": ["FunctionName"],
};

export function defineUpgradeTests({ template }: Awaited<ReturnType<typeof synthesiseApp>>) {
  test("every resource keeps its logical id, and no externally referenced resource is replaced", () => {
    const currentResources = template.resources
      .filter(({ id }) => id in first.resources)
      .map(({ id, Type, Properties }) => [
        id,
        {
          Type,
          ...Object.fromEntries(
            (REPLACEMENT_PROPERTIES[Type] ?? []).map((name) => [name, Properties?.[name]]),
          ),
        },
      ]);
    expect(Object.fromEntries(currentResources)).toEqual(first.resources);
  });

  test("every output keeps its value, and every policy its permissions", () => {
    for (const [name, Value] of Object.entries(first.outputs)) {
      expect(template.outputs[name]).toEqual({ Value });
    }
    for (const [id, permissions] of Object.entries(first.policies)) {
      expect(listPolicyPermissions(template.getResource("IAM::ManagedPolicy", id))).toEqual(
        expect.arrayContaining(permissions),
      );
    }
  });
}
