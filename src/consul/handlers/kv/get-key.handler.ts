import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { ConsulAction } from '../../consul.actions.js';
import * as errors from '../../consul.errors.js';
import { key, queryOptions } from '../../consul.schemas.js';
import { BlockingQueries, type QueryInput } from '../../indexes/blocking-queries.js';
import { Indexed } from '../../indexes/indexed.js';
import { describeEntry, type EntryDescription } from '../../kv/entry.entity.js';
import { KvQueries } from '../../kv/kv-queries.js';
import { spaceOf } from '../../space.js';

interface GetKeyInput extends QueryInput {
  Key: string;
}

@Injectable()
export class GetKeyHandler extends AbstractActionHandler<GetKeyInput, Indexed<[EntryDescription]>> {
  readonly action = ConsulAction.GetKey;
  readonly validator = queryOptions.keys({ Key: key });
  override readonly transactional = false;

  constructor(
    private readonly kv: KvQueries,
    private readonly queries: BlockingQueries,
  ) {
    super();
  }

  protected async handle(input: GetKeyInput, context: RequestContext): Promise<Indexed<[EntryDescription]>> {
    context.notes.resource = input.Key;
    const { Index, Result: entry } = await this.queries.run(this.kv.entry(spaceOf(input), input.Key), input, context);
    if (!entry) {
      throw errors.keyNotFound(Index);
    }
    return new Indexed(Index, [describeEntry(entry)]);
  }
}
