/** Each bucket and queue costs a request at every poll. */
export const MAX_INSPECTED = 100;

export interface Wire {
  /** An ARN, or a subscription's endpoint. */
  from: string;
  to: string;
  /** Of a subscription. */
  protocol?: string;
  /** Only on the way to a dead-letter queue. */
  maxReceiveCount?: number;
}

export interface Wiring {
  wires: Wire[];
  /** Available messages by queue ARN. */
  depths?: Record<string, number | undefined>;
  isCut: boolean;
}

/** A resource may be deleted between the listing and the reading; it is then left out. */
export async function readEach<Name, Answer>(names: Name[], read: (name: Name) => Promise<Answer>): Promise<Answer[]> {
  const outcomes = await Promise.allSettled(names.slice(0, MAX_INSPECTED).map(read));
  return outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
}

export function joined(parts: Wiring[]): Wiring {
  return {
    wires: parts.flatMap(({ wires }) => wires),
    depths: Object.fromEntries(parts.flatMap(({ depths = {} }) => Object.entries(depths))),
    isCut: parts.some(({ isCut }) => isCut),
  };
}
