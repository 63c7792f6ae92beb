/** Thrown from wherever a search is when its time is up. It never leaves this package. */
export class OutOfTime extends Error {}

const PULSE_MILLISECONDS = 100;

/** The time that a search has, and its way of staying in touch with the caller meanwhile. */
export class Clock {
  /** Called every so often. It may throw to cancel the search. */
  onPulse = (): void => {};
  #end: number;
  #nextPulse = 0;

  /** `isWatched` says that a timer or an event may cancel the search. */
  constructor(
    seconds: number,
    readonly isWatched: boolean,
  ) {
    this.#end = performance.now() + 1000 * seconds;
  }

  get secondsLeft(): number {
    return (this.#end - performance.now()) / 1000;
  }

  /** Leaves no more than `seconds`. */
  shorten(seconds: number): void {
    this.#end = Math.min(this.#end, performance.now() + 1000 * seconds);
  }

  pulse(): void {
    if (performance.now() < this.#nextPulse) return;
    this.#nextPulse = performance.now() + PULSE_MILLISECONDS;
    this.onPulse();
  }

  /** @throws OutOfTime */
  check(): void {
    this.pulse();
    if (this.secondsLeft <= 0) throw new OutOfTime();
  }

  /** As `check`, after the timers and events that are due have had their turn. */
  async pause(): Promise<void> {
    if (this.isWatched) {
      await new Promise((resolve) => setTimeout(resolve));
      this.onPulse();
    }
    this.check();
  }
}
