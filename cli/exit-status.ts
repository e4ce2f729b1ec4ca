/** The command exits with the highest status that applies. */
export const EXIT_STATUS = {
  safe: 0,
  unsafe: 1,
  invalidInput: 2,
  /** Node's default status for a crash is 1, which would be mistaken for `unsafe`. */
  internalError: 3,
  /** The status that a shell reports for SIGPIPE. */
  closedPipe: 141,
} as const;
