import { describe, expect, it } from "vitest";
import { isNewer } from "../../shared/store/submission.ts";

function createSubmission(channel, milliseconds, fields = {}) {
  return { channel, time: new Date(milliseconds).toISOString(), key: `${channel}/a`, id: "id", ...fields };
}

describe("isNewer", () => {
  it.each([
    [
      "the later submission, on any channel",
      createSubmission("schedule", 1000),
      createSubmission("api", 999),
    ],
    ["the API, on a tie with the inbox", createSubmission("api", 0), createSubmission("inbox", 0)],
    ["the inbox, on a tie with the schedule", createSubmission("inbox", 0), createSubmission("schedule", 0)],
    [
      "the higher sequencer, for near-simultaneous uploads to one key",
      createSubmission("inbox", 0, { sequencer: "0100" }),
      createSubmission("inbox", 5, { sequencer: "FF" }),
    ],
    [
      "the later submission, if the sequencers belong to different keys",
      createSubmission("inbox", 5, { sequencer: "01", key: "inbox/b" }),
      createSubmission("inbox", 0, { sequencer: "02" }),
    ],
    [
      "the later submission, if the sequencers have been reset",
      createSubmission("inbox", 60_000, { sequencer: "01" }),
      createSubmission("inbox", 0, { sequencer: "02" }),
    ],
  ])("prefers %s", (_, newer, older) => {
    expect([isNewer(newer, older), isNewer(older, newer)]).toEqual([true, false]);
  });
});
