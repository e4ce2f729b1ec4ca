import { Duration } from "aws-cdk-lib";
import * as z from "zod";
import { SETTING_SCHEMAS } from "./setting-validation.ts";
import type { TrimlineStackProps } from "./trimline-stack.ts";

const positiveInteger = z.int().positive();

const stackSettingsSchema = z
  .strictObject({
    stackName: z.string(),
    timeZone: z.string(),
    memorySize: SETTING_SCHEMAS.memorySize,
    workerTimeoutSeconds: positiveInteger,
    maxConcurrency: SETTING_SCHEMAS.maxConcurrency,
    planRetentionDays: positiveInteger,
    logRetentionDays: SETTING_SCHEMAS.logRetention,
    forbidInlineAircraft: z.boolean(),
    alarmEmail: SETTING_SCHEMAS.alarmEmail,
    nightly: z.strictObject({ at: z.string(), daysAhead: z.int(), alarmWhenEmpty: z.boolean() }).partial(),
    api: z
      .strictObject({
        jwt: z.strictObject({
          issuer: SETTING_SCHEMAS.issuer,
          audience: z.array(z.string()).min(1),
          scopes: z.array(z.string()).optional(),
          clientId: SETTING_SCHEMAS.clientId.optional(),
          signInScopes: z.array(z.string()).optional(),
          signInParameters: z.record(z.string(), z.string()).optional(),
          providerOrigins: z.array(SETTING_SCHEMAS.providerOrigins).optional(),
          roles: z
            .strictObject({
              claim: SETTING_SCHEMAS.claim,
              reader: SETTING_SCHEMAS.role.optional(),
              controller: SETTING_SCHEMAS.role.optional(),
              keeper: SETTING_SCHEMAS.role.optional(),
              stationsClaim: SETTING_SCHEMAS.claim.optional(),
            })
            .optional(),
        }),
        rateLimit: SETTING_SCHEMAS.rateLimit,
        burstLimit: SETTING_SCHEMAS.burstLimit,
      })
      .partial(),
  })
  .partial();

/** Parses the `trimline` block of cdk.json. An unknown key is rejected, so that a typo does not deploy the default. */
export function parseStackProps(context: unknown): TrimlineStackProps {
  // `cdk --context` passes a string.
  const result = stackSettingsSchema.safeParse(
    typeof context === "string" ? JSON.parse(context) : (context ?? {}),
  );
  if (!result.success) {
    throw new RangeError(
      `The "trimline" settings in cdk.json are invalid:\n${z.prettifyError(result.error)}`,
    );
  }
  const { workerTimeoutSeconds, planRetentionDays, logRetentionDays, ...props } = result.data;
  return {
    ...props,
    workerTimeout: workerTimeoutSeconds ? Duration.seconds(workerTimeoutSeconds) : undefined,
    planRetention: planRetentionDays ? Duration.days(planRetentionDays) : undefined,
    logRetention: logRetentionDays,
  };
}
