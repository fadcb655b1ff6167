import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { ConsulAction } from '../../consul.actions.js';
import { queryOptions } from '../../consul.schemas.js';
import { BlockingQueries, type QueryInput } from '../../indexes/blocking-queries.js';
import type { Indexed } from '../../indexes/indexed.js';
import { SessionQueries } from '../../sessions/session-queries.js';
import type { SessionDescription } from '../../sessions/session.entity.js';
import { spaceOf } from '../../space.js';

interface ListNodeSessionsInput extends QueryInput {
  Node: string;
}

@Injectable()
export class ListNodeSessionsHandler extends AbstractActionHandler<
  ListNodeSessionsInput,
  Indexed<SessionDescription[]>
> {
  readonly action = ConsulAction.ListNodeSessions;
  readonly validator = queryOptions.keys({ Node: Joi.string().required() });
  override readonly transactional = false;

  constructor(
    private readonly sessions: SessionQueries,
    private readonly queries: BlockingQueries,
  ) {
    super();
  }

  protected async handle(
    input: ListNodeSessionsInput,
    context: RequestContext,
  ): Promise<Indexed<SessionDescription[]>> {
    context.notes.resource = input.Node;
    return this.queries.run(this.sessions.onNode(spaceOf(input), input.Node), input, context);
  }
}
