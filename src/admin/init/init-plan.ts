import Joi from 'joi';
import { hash } from 'node:crypto';
import { isServiceError } from '../../conventions/index.js';
import type { AdminCaller, Call } from '../admin-caller.js';
import { AdminError } from '../admin-error.js';
import { documentOfObject, readInitFile, type InitDocument, type Path } from './init-document.js';
import type { InitPlace, InitResources } from './init-resources.js';
import { textOf } from './init-values.js';
import { Provision } from './provision.js';
import { entriesOf, type Seed, type SeedContext } from './seed.js';
import { actionSeed } from './seeds/action.seed.js';
import { bucketSeed } from './seeds/bucket.seed.js';
import { consulSeed } from './seeds/consul.seed.js';
import { keySeed } from './seeds/key.seed.js';
import { parameterSeed } from './seeds/parameter.seed.js';
import { queueSeed } from './seeds/queue.seed.js';
import { roleSeed } from './seeds/role.seed.js';
import { secretSeed } from './seeds/secret.seed.js';
import { stackSeed } from './seeds/stack.seed.js';
import { tableSeed } from './seeds/table.seed.js';
import { topicSeed } from './seeds/topic.seed.js';

type Section = keyof InitResources;

export interface Application {
  caller: AdminCaller;
  settled: (accountId: string) => Promise<void>;
  once: (digest: string, work: () => Promise<unknown>) => Promise<void>;
  warn: (message: string) => void;
  /** Only the entries of this account. */
  accountId?: string;
}

/** In the order in which they are applied, so that each may use what those before it made. */
const SEEDS: { [Name in Section]-?: Seed<NonNullable<InitResources[Name]>[number]> } = {
  keys: keySeed,
  roles: roleSeed,
  queues: queueSeed,
  topics: topicSeed,
  buckets: bucketSeed,
  tables: tableSeed,
  secrets: secretSeed,
  parameters: parameterSeed,
  stacks: stackSeed,
  consul: consulSeed,
  actions: actionSeed,
};

export const initSchema = Joi.object<InitResources & { $schema?: string }>({
  $schema: Joi.string(),
  ...Object.fromEntries(Object.entries(SEEDS).map(([section, { schema }]) => [section, entriesOf(schema)])),
});

/** A checked init file. */
export class InitPlan {
  private constructor(
    private readonly document: InitDocument,
    private readonly resources: InitResources,
  ) {}

  static async of(init: string | InitResources): Promise<InitPlan> {
    const document = typeof init === 'string' ? await readInitFile(init) : documentOfObject(init);
    const result = initSchema.validate(document.content, { abortEarly: false, errors: { label: false } });
    if (result.error) {
      // A misspelt name is also a missing one, and the misspelling is the better clue.
      const { details } = result.error;
      const detail = details.find(({ type }) => type === 'object.unknown') ?? details[0];
      throw document.mistakeAt(detail?.path ?? [], detail?.message ?? result.error.message);
    }
    return new InitPlan(document, result.value);
  }

  async apply({ caller, settled, once, warn, accountId }: Application): Promise<void> {
    for (const [section, seed] of Object.entries(SEEDS) as [Section, Seed<object>][]) {
      const occurrences = new Map<string, number>();
      for (const [position, entry] of (this.resources[section] ?? []).entries()) {
        const scope = caller.scopeOf(entry as InitPlace);
        if (accountId !== undefined && (scope.accountId !== accountId || section === 'consul')) {
          continue;
        }
        const relay = caller.initialising(scope);
        const reportDifference = (what: string): void =>
          warn(
            this.document.mistakeAt(
              [section, position],
              `kept state differs in ${what}, and stays as it is. Reset to apply the file.`,
            ).message,
          );
        const context: SeedContext = {
          scope,
          relay,
          call: relay as Call,
          resources: new Provision(relay, scope, reportDifference),
          reportDifference,
          settled: () => settled(scope.accountId),
          folder: this.document.folder,
          once: (work) => once(digestOf(entry, occurrences), work),
          at: (path, work) => this.blaming([section, position, ...path], work),
        };
        await context.at([], () => seed.apply(entry, context));
      }
    }
  }

  private async blaming<Result>(path: Path, work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof AdminError) {
        throw error;
      }
      throw this.document.mistakeAt(
        path,
        isServiceError(error) ? `${error.code}: ${error.message}` : (error as Error).message,
      );
    }
  }
}

/** By content, not by position, so that adding an entry does not run its neighbours again. */
function digestOf(entry: object, occurrences: Map<string, number>): string {
  const content = hash('sha256', textOf(entry));
  occurrences.set(content, (occurrences.get(content) ?? 0) + 1);
  return `${content}:${occurrences.get(content) ?? 1}`;
}
