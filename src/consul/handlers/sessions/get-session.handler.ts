import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { ConsulAction } from '../../consul.actions.js';
import { queryOptions, sessionId } from '../../consul.schemas.js';
import { BlockingQueries, type QueryInput } from '../../indexes/blocking-queries.js';
import type { Indexed } from '../../indexes/indexed.js';
import { SessionQueries } from '../../sessions/session-queries.js';
import type { SessionDescription } from '../../sessions/session.entity.js';
import { spaceOf } from '../../space.js';

interface GetSessionInput extends QueryInput {
  ID: string;
}

@Injectable()
export class GetSessionHandler extends AbstractActionHandler<GetSessionInput, Indexed<SessionDescription[]>> {
  readonly action = ConsulAction.GetSession;
  readonly validator = queryOptions.keys({ ID: sessionId });
  override readonly transactional = false;

  constructor(
    private readonly sessions: SessionQueries,
    private readonly queries: BlockingQueries,
  ) {
    super();
  }

  protected async handle(input: GetSessionInput, context: RequestContext): Promise<Indexed<SessionDescription[]>> {
    context.notes.resource = input.ID;
    return this.queries.run(this.sessions.one(spaceOf(input), input.ID), input, context);
  }
}
