// Inputs are ordered by their submission time, never by their processing time.

/** On a tie, the later channel in this list wins. */
export const CHANNELS = ["schedule", "inbox", "api"] as const;
export type Channel = (typeof CHANNELS)[number];

/** The sender of a request: a token's subject or an IAM ARN, and the name of a signed-in user. */
export interface Sender {
  id?: string;
  name?: string;
}

export interface Submission {
  channel: Channel;
  /** Time of the upload or request, in ISO 8601. */
  time: string;
  /** The input's key. Undefined for a synchronous request. */
  key?: string;
  /** Identical in every delivery of one upload or request, and unique for the key. */
  id: string;
  /** The S3 sequencer, which orders the events of one key. */
  sequencer?: string;
  /** Undefined for an upload, and when authentication is off. */
  by?: Sender;
}

/**
 * Within this interval, S3's clocks may misorder two uploads, so the sequencer decides. Beyond it, the time decides,
 * because the local store resets its sequencers on every start.
 */
const CLOCK_SKEW_MS = 1000;

export function isSameSubmission(a: Submission, b: Submission): boolean {
  return a.key === b.key && a.id === b.id;
}

/** If nothing distinguishes `a` and `b`, neither is newer, and the one processed last wins. */
export function isNewer(a: Submission, b: Submission): boolean {
  const deltaMs = Date.parse(a.time) - Date.parse(b.time);
  if (a.key === b.key && a.sequencer && b.sequencer && Math.abs(deltaMs) < CLOCK_SKEW_MS) {
    return BigInt(`0x${a.sequencer}`) > BigInt(`0x${b.sequencer}`);
  }
  if (deltaMs !== 0) {
    return deltaMs > 0;
  }
  if (a.channel !== b.channel) {
    return CHANNELS.indexOf(a.channel) > CHANNELS.indexOf(b.channel);
  }
  // Scheduled uploads have one-second resolution, so ties are common and must not depend on worker timing.
  return a.channel === "schedule" && (a.key ?? "") > (b.key ?? "");
}
