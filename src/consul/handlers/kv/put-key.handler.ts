import { Injectable } from '@nestjs/common';
import { remark, text, type RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { ConsulAction } from '../../consul.actions.js';
import * as errors from '../../consul.errors.js';
import { inSpace, key, uint64, value } from '../../consul.schemas.js';
import { IndexStore } from '../../indexes/index.store.js';
import { KvService, type Content } from '../../kv/kv.service.js';
import { LockService, type LockRefusal } from '../../kv/lock.service.js';
import { spaceOf, type SpaceInput } from '../../space.js';

interface PutKeyInput extends SpaceInput, Content {
  Cas?: bigint;
  Acquire?: string;
  Release?: string;
}

type Refusal = LockRefusal | 'notHolder';

/** The client is told no more than `false`, so the log says why. */
const REMARKS: Record<Refusal, string> = {
  delayed: 'not acquired: the lock-delay of the last holder is not over',
  held: 'not acquired: another session holds the key',
  notHolder: 'not released: the session does not hold the key',
  stale: 'not written: cas does not match the ModifyIndex',
};

@Injectable()
export class PutKeyHandler extends AbstractActionHandler<PutKeyInput, boolean> {
  readonly action = ConsulAction.PutKey;
  readonly validator = inSpace.keys({
    Key: key,
    Value: value,
    Flags: uint64('flags'),
    Cas: uint64('cas'),
    Acquire: text(),
    Release: text(),
  });

  constructor(
    private readonly kv: KvService,
    private readonly locks: LockService,
    private readonly indexes: IndexStore,
  ) {
    super();
  }

  protected async handle(input: PutKeyInput, context: RequestContext): Promise<boolean> {
    context.notes.resource = input.Key;
    const refusal = await this.put(input);
    if (refusal) {
      remark(context, REMARKS[refusal]);
    }
    return !refusal;
  }

  private async put(input: PutKeyInput): Promise<Refusal | undefined> {
    const { Cas, Acquire, Release } = input;
    if (Release !== undefined && (Acquire ?? Cas) !== undefined) {
      throw errors.conflictingFlags(Acquire === undefined ? 'cas' : 'acquire', 'release');
    }
    const commit = { space: spaceOf(input), index: await this.indexes.next() };
    if (Acquire !== undefined) {
      const outcome = await this.locks.acquire(commit, input, Acquire, Cas);
      return typeof outcome === 'string' ? outcome : undefined;
    }
    if (Release !== undefined) {
      return (await this.locks.release(commit, input, Release)) ? undefined : 'notHolder';
    }
    return (await this.kv.set(commit, input, Cas)) ? undefined : 'stale';
  }
}
