import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { ConsulAction } from '../../consul.actions.js';
import * as errors from '../../consul.errors.js';
import { prefix, queryOptions } from '../../consul.schemas.js';
import { BlockingQueries, type QueryInput } from '../../indexes/blocking-queries.js';
import { Indexed } from '../../indexes/indexed.js';
import { describeEntry, type EntryDescription } from '../../kv/entry.entity.js';
import { KvQueries } from '../../kv/kv-queries.js';
import { spaceOf } from '../../space.js';

interface GetTreeInput extends QueryInput {
  Prefix: string;
}

@Injectable()
export class GetTreeHandler extends AbstractActionHandler<GetTreeInput, Indexed<EntryDescription[]>> {
  readonly action = ConsulAction.GetTree;
  readonly validator = queryOptions.keys({ Prefix: prefix });
  override readonly transactional = false;

  constructor(
    private readonly kv: KvQueries,
    private readonly queries: BlockingQueries,
  ) {
    super();
  }

  protected async handle(input: GetTreeInput, context: RequestContext): Promise<Indexed<EntryDescription[]>> {
    context.notes.resource = input.Prefix;
    const { Index, Result: entries } = await this.queries.run(
      this.kv.tree(spaceOf(input), input.Prefix),
      input,
      context,
    );
    if (entries.length === 0) {
      throw errors.keyNotFound(Index);
    }
    return new Indexed(Index, entries.map(describeEntry));
  }
}
