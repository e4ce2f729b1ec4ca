// Validates settings from cdk.json and from construct props.
import { Token } from "aws-cdk-lib";
import { RetentionDays } from "aws-cdk-lib/aws-logs";
import * as z from "zod";
import { CLAIM_SEPARATORS } from "../functions/api/access/roles.ts";
import { toIanaTimeZone } from "../shared/service/calendar.ts";

export const SETTING_SCHEMAS = {
  memorySize: z.int("must be an integer from 256 to 10,240 (MB)").min(256).max(10_240),
  // The range of an SQS event source.
  maxConcurrency: z.int("must be an integer from 2 to 1,000").min(2).max(1000),
  logRetention: z.enum(
    RetentionDays,
    "must be one of the periods that CloudWatch Logs offers, such as 30 or 90",
  ),
  alarmEmail: z.email("must be an email address"),
  issuer: z.url({ protocol: /^https$/, error: "must be an https URL" }),
  clientId: z.string().min(1, "must be the page's id at the identity provider"),
  providerOrigins: z.url({ protocol: /^https$/, error: "must each be an https URL" }),
  claim: z.string().min(1, "must be the name of a token's claim"),
  role: z
    .string()
    .refine(
      (value) => value !== "" && !CLAIM_SEPARATORS.test(value),
      "must be a word without a space, comma, quote or bracket",
    ),
  rateLimit: z.number("must be a number above 0").positive(),
  burstLimit: z.int("must be an integer of at least 1").positive(),
};

/** An unresolved CDK token is accepted, as its value is unknown until deployment. */
export function validateSetting(
  name: keyof typeof SETTING_SCHEMAS,
  value: string | number | undefined,
): void {
  if (value === undefined || Token.isUnresolved(value)) {
    return;
  }
  const { error } = SETTING_SCHEMAS[name].safeParse(value);
  if (error) {
    const received = typeof value === "string" ? JSON.stringify(value) : value;
    throw new RangeError(`${name} ${error.issues[0].message}; received ${received}.`);
  }
}

/** Returns the canonical name, which EventBridge Scheduler requires. Throws for an unknown time zone. */
export function normaliseTimeZone(timeZone: string): string {
  const canonicalName = Token.isUnresolved(timeZone) ? timeZone : toIanaTimeZone(timeZone);
  if (!canonicalName) {
    throw new RangeError(
      `timeZone must be an IANA name such as "Europe/Berlin"; received ${JSON.stringify(timeZone)}.`,
    );
  }
  return canonicalName;
}
