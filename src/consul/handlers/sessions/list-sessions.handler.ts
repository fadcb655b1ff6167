import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { ConsulAction } from '../../consul.actions.js';
import { queryOptions } from '../../consul.schemas.js';
import { BlockingQueries, type QueryInput } from '../../indexes/blocking-queries.js';
import type { Indexed } from '../../indexes/indexed.js';
import { SessionQueries } from '../../sessions/session-queries.js';
import type { SessionDescription } from '../../sessions/session.entity.js';
import { spaceOf } from '../../space.js';

@Injectable()
export class ListSessionsHandler extends AbstractActionHandler<QueryInput, Indexed<SessionDescription[]>> {
  readonly action = ConsulAction.ListSessions;
  readonly validator = queryOptions;
  override readonly transactional = false;

  constructor(
    private readonly sessions: SessionQueries,
    private readonly queries: BlockingQueries,
  ) {
    super();
  }

  protected async handle(input: QueryInput, context: RequestContext): Promise<Indexed<SessionDescription[]>> {
    return this.queries.run(this.sessions.all(spaceOf(input)), input, context);
  }
}
