import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { describeNode } from '../../agent/node.js';
import { ConsulAction } from '../../consul.actions.js';
import { queryOptions } from '../../consul.schemas.js';
import { BlockingQueries, type QueryInput } from '../../indexes/blocking-queries.js';
import type { Indexed } from '../../indexes/indexed.js';
import { spaceOf, topicIn } from '../../space.js';

@Injectable()
export class ListNodesHandler extends AbstractActionHandler<QueryInput, Indexed<object[]>> {
  readonly action = ConsulAction.ListNodes;
  readonly validator = queryOptions;
  override readonly transactional = false;

  constructor(private readonly queries: BlockingQueries) {
    super();
  }

  protected async handle(input: QueryInput, context: RequestContext): Promise<Indexed<object[]>> {
    const space = spaceOf(input);
    // The node never changes, but a watcher that got its answer at once would spin.
    const reading = { result: [describeNode(space.datacenter)], index: 0, revision: 0 };
    return this.queries.run({ topic: topicIn(space, 'nodes'), read: async () => reading }, input, context);
  }
}
