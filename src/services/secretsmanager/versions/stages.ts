import { dictionary, unlessEmpty } from '../../../conventions/index.js';
import * as errors from '../secretsmanager.errors.js';

export const CURRENT = 'AWSCURRENT';
export const PREVIOUS = 'AWSPREVIOUS';
export const PENDING = 'AWSPENDING';

const MAX_STAGES = 20;

/** Which version of a secret has each staging label. Immutable; stored in a text column. */
export class Stages {
  static readonly NONE = new Stages(new Map());

  private constructor(private readonly holders: ReadonlyMap<string, string>) {}

  static parse(column: string): Stages {
    return new Stages(new Map(JSON.parse(column) as [string, string][]));
  }

  get current(): string | undefined {
    return this.holders.get(CURRENT);
  }

  get versionIds(): string[] {
    return [...new Set(this.holders.values())];
  }

  holderOf(stage: string): string | undefined {
    return this.holders.get(stage);
  }

  /** Undefined for a version without any. */
  of(versionId: string): string[] | undefined {
    const stages = [...this.holders].filter(([, holder]) => holder === versionId).map(([stage]) => stage);
    return unlessEmpty(stages);
  }

  /** The version that loses AWSCURRENT gets AWSPREVIOUS, and loses AWSPENDING too. */
  movedTo(versionId: string, stages: string[]): Stages {
    const holders = new Map([...this.holders].filter(([stage]) => !stages.includes(stage)));
    if (stages.includes(CURRENT) && this.current !== undefined && this.current !== versionId) {
      holders.set(PREVIOUS, this.current);
      if (holders.get(PENDING) === this.current) {
        holders.delete(PENDING);
      }
    }
    stages.forEach((stage) => holders.set(stage, versionId));
    if (holders.size > MAX_STAGES) {
      throw errors.tooManyStages(MAX_STAGES);
    }
    return new Stages(holders);
  }

  without(stage: string): Stages {
    return new Stages(new Map([...this.holders].filter(([other]) => other !== stage)));
  }

  byVersion(): Record<string, string[]> | undefined {
    return this.holders.size > 0 ? dictionary(this.versionIds.map((id) => [id, this.of(id) ?? []])) : undefined;
  }

  toColumn(): string {
    return JSON.stringify([...this.holders]);
  }
}
