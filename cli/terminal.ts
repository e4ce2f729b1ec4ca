// All of the command's output goes through this module.

/** Control characters, line and paragraph separators, and bidirectional controls. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Keeps input text from moving the cursor or starting a line. Uses JSON escapes, so a line of JSON stays valid. */
export function escapeUnprintable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

class LineWriter {
  /** The first write error, such as `EPIPE`. Nothing is written after it. */
  errorCode?: string;
  private readonly stream: NodeJS.WriteStream;

  constructor(stream: NodeJS.WriteStream) {
    this.stream = stream;
    stream.on("error", (error: NodeJS.ErrnoException) => {
      this.errorCode ??= error.code ?? error.message;
    });
  }

  print(lines: string[]): void {
    if (this.errorCode === undefined && lines.length > 0) {
      this.stream.write(lines.map((line) => `${escapeUnprintable(line).trimEnd()}\n`).join(""));
    }
  }

  /** Resolves when all pending writes have completed or failed. */
  flush(): Promise<void> {
    return new Promise((resolve) => this.stream.write("", () => setImmediate(resolve)));
  }
}

export const stdout = new LineWriter(process.stdout);
export const stderr = new LineWriter(process.stderr);
