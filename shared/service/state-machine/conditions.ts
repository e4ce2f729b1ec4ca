import { computeEtag, type FlightRecord, getCurrentEdition } from "../../store/flight-record.ts";
import type { InputResult } from "../../store/receipts.ts";
import type { RequestCondition } from "../../store/requests.ts";

const UNKNOWN_FLIGHT_ETAG = '"none"';

export const CONDITION_FAILED = {
  outcome: "superseded",
  reason: "The If-Match or If-None-Match precondition failed. Nothing was changed.",
  conditionFailed: true,
} satisfies InputResult;

/**
 * Evaluates `If-Match` and `If-None-Match` per RFC 9110. `*` matches any current edition. A retried step may send
 * `previousEtag`, the ETag from before that step.
 */
export function isConditionMet(
  condition: RequestCondition | undefined,
  record: FlightRecord | undefined,
  previousEtag?: string,
): boolean {
  const { ifMatch, ifNoneMatch } = condition ?? {};
  const currentTags = [record ? computeEtag(record) : UNKNOWN_FLIGHT_ETAG, getCurrentEdition(record) && "*"];
  const previousTags = previousEtag ? [previousEtag, "*"] : [];
  const hasAnyTag = (header: string, tags: unknown[]): boolean =>
    header.split(",").some((tag) => tags.includes(tag.trim()));
  // Only `If-None-Match` compares weakly.
  return (
    (ifMatch === undefined || hasAnyTag(ifMatch, [...currentTags, ...previousTags])) &&
    (ifNoneMatch === undefined || !hasAnyTag(ifNoneMatch.replaceAll("W/", ""), currentTags))
  );
}
