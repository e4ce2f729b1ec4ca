export const DEFAULT_PORT = 8080;
export const DEFAULT_DATA_DIRECTORY = ".trimline";

export interface ServeOptions {
  /** 0 selects a free port. */
  port?: number;
  /** The data directory, which stores the bucket's objects as files. */
  data?: string;
  /** Name of a deployed bucket to use instead of `data`. */
  bucket?: string;
  /** Receives the outcome of each input, and each error. */
  log?(line: string): void;
}
