/** Admits one holder at a time, in arrival order. Free, it costs no promise. */
export class Lock {
  private held = false;
  private readonly waiting: (() => void)[] = [];

  get isWanted(): boolean {
    return this.waiting.length > 0;
  }

  tryAcquire(): boolean {
    const wasFree = !this.held;
    this.held = true;
    return wasFree;
  }

  /** For a caller whose `tryAcquire` has just failed. */
  waitForTurn(): Promise<void> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  release(): void {
    const next = this.waiting.shift();
    this.held = next !== undefined;
    next?.();
  }
}
