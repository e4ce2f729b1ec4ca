/** A point in time. The solver budgets by iteration counts, and reads the clock only to enforce the time limit. */
export class Deadline {
  private readonly endTime: number;
  /** Shared with every deadline derived from this one. */
  private readonly sharedState: { reached: boolean };

  constructor(milliseconds: number, sharedState = { reached: false }) {
    this.endTime = performance.now() + milliseconds;
    this.sharedState = sharedState;
  }

  get remainingMs(): number {
    return Math.max(this.endTime - performance.now(), 0);
  }

  /** Whether this deadline, or a related one, interrupted any work. */
  get wasReached(): boolean {
    return this.sharedState.reached;
  }

  /** Sets `wasReached` if the deadline has passed, so call it only when work remains. */
  hasPassed(): boolean {
    const hasPassed = this.remainingMs === 0;
    this.sharedState.reached ||= hasPassed;
    return hasPassed;
  }

  markReached(): void {
    this.sharedState.reached = true;
  }

  /** Returns a deadline `milliseconds` later, or earlier if negative. */
  extendBy(milliseconds: number): Deadline {
    return new Deadline(this.endTime - performance.now() + milliseconds, this.sharedState);
  }

  /** Returns a deadline after `fraction` (0 to 1) of the remaining time. */
  scaleRemaining(fraction: number): Deadline {
    return new Deadline(fraction * this.remainingMs, this.sharedState);
  }
}
