import { escapeUnprintable } from "../terminal.ts";

const ERASE_LINE = "\r\u001b[2K";

/** A single-line progress indicator. Prints nothing unless the stream is a TTY. */
export class ProgressLine {
  private readonly totalCount: number;
  private readonly terminal?: NodeJS.WriteStream;
  private readonly startTime = performance.now();
  private readonly activitiesByFile = new Map<number, string>();
  private doneCount = 0;

  constructor(totalCount: number, stream: NodeJS.WriteStream) {
    this.totalCount = totalCount;
    this.terminal = stream.isTTY && process.env.TERM !== "dumb" ? stream : undefined;
  }

  update(fileIndex: number, activity: string): void {
    this.activitiesByFile.set(fileIndex, activity);
    this.draw();
  }

  /** Erases the line, calls `print` to write the results, and redraws the line. */
  finish(fileIndex: number, print: () => void): void {
    this.activitiesByFile.delete(fileIndex);
    this.doneCount += 1;
    this.write("");
    print();
    if (this.activitiesByFile.size > 0) {
      this.draw();
    }
  }

  private draw(): void {
    const seconds = Math.floor((performance.now() - this.startTime) / 1000);
    const activities = [...this.activitiesByFile.values()].join(", ");
    this.write(`${this.doneCount} of ${this.totalCount} done, ${seconds} s. ${activities}`);
  }

  private write(line: string): void {
    // Truncated to the terminal's width, because a wrapped line cannot be erased.
    this.terminal?.write(ERASE_LINE + escapeUnprintable(line).slice(0, (this.terminal.columns || 80) - 1));
  }
}
