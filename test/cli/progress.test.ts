import { afterEach, describe, expect, it, vi } from "vitest";
import { ProgressLine } from "../../cli/flights/progress.ts";

const ERASE = "\r\u001b[2K";

function captureWrites(terminal: object) {
  vi.stubEnv("TERM", "xterm");
  const writes: string[] = [];
  const progress = new ProgressLine(3, { ...terminal, write: (text) => writes.push(text) });
  progress.update(0, "XX1: cost");
  progress.update(1, "XX2: whole load");
  progress.finish(0, () => writes.push("result"));
  progress.finish(1, () => writes.push("last result"));
  return writes.map((text) => text.replace(/\d+ s\./, "0 s."));
}

afterEach(() => vi.unstubAllEnvs());

describe("ProgressLine", () => {
  it("lists the running flights, and is erased before each result and at the end", () => {
    expect(captureWrites({ isTTY: true, columns: 80 })).toEqual([
      `${ERASE}0 of 3 done, 0 s. XX1: cost`,
      `${ERASE}0 of 3 done, 0 s. XX1: cost, XX2: whole load`,
      ERASE,
      "result",
      `${ERASE}1 of 3 done, 0 s. XX2: whole load`,
      ERASE,
      "last result",
    ]);
  });

  it("is truncated to the terminal's width", () => {
    expect(captureWrites({ isTTY: true, columns: 12 })[1]).toBe(`${ERASE}0 of 3 done`);
  });

  it("prints nothing when the stream is not a TTY", () => {
    expect(captureWrites({ isTTY: false })).toEqual(["result", "last result"]);
  });
});
