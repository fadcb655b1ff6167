type Task = () => Promise<void>;

/** Runs at most `width` tasks of one key at a time, in order, so that one key's backlog delays no other. */
export class Lanes {
  private readonly lanes = new Map<string, { running: number; waiting: Set<() => void> }>();

  constructor(private readonly width: number) {}

  async run(key: string, task: Task): Promise<void> {
    const lane = this.lanes.get(key) ?? { running: 0, waiting: new Set() };
    this.lanes.set(key, lane);
    lane.running += 1;
    if (lane.running > this.width) {
      await new Promise<void>((resolve) => lane.waiting.add(resolve));
    }
    try {
      await task();
    } finally {
      lane.running -= 1;
      const [next] = lane.waiting;
      if (next) {
        lane.waiting.delete(next);
        next();
      }
      if (lane.running === 0) {
        this.lanes.delete(key);
      }
    }
  }
}
