import { Injectable } from '@nestjs/common';
import { text, type RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { ConsulAction } from '../../consul.actions.js';
import * as errors from '../../consul.errors.js';
import { prefix, queryOptions } from '../../consul.schemas.js';
import { BlockingQueries, type QueryInput } from '../../indexes/blocking-queries.js';
import { Indexed } from '../../indexes/indexed.js';
import { rollUp } from '../../kv/entry.entity.js';
import { KvQueries } from '../../kv/kv-queries.js';
import { spaceOf } from '../../space.js';

interface ListKeysInput extends QueryInput {
  Prefix: string;
  Separator?: string;
}

@Injectable()
export class ListKeysHandler extends AbstractActionHandler<ListKeysInput, Indexed<string[]>> {
  readonly action = ConsulAction.ListKeys;
  readonly validator = queryOptions.keys({ Prefix: prefix, Separator: text() });
  override readonly transactional = false;

  constructor(
    private readonly kv: KvQueries,
    private readonly queries: BlockingQueries,
  ) {
    super();
  }

  protected async handle(input: ListKeysInput, context: RequestContext): Promise<Indexed<string[]>> {
    const { Prefix, Separator = '' } = input;
    context.notes.resource = Prefix;
    const { Index, Result: keys } = await this.queries.run(this.kv.keys(spaceOf(input), Prefix), input, context);
    if (keys.length === 0 && Prefix !== '') {
      throw errors.keyNotFound(Index);
    }
    return new Indexed(Index, rollUp(keys, Prefix, Separator));
  }
}
