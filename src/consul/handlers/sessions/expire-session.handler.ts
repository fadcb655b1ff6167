import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler, type JobInput } from '../../../runtime/index.js';
import { ConsulAction } from '../../consul.actions.js';
import { sessionId } from '../../consul.schemas.js';
import { SessionService } from '../../sessions/session.service.js';
import { SessionStore } from '../../sessions/session.store.js';

@Injectable()
export class ExpireSessionHandler extends AbstractActionHandler<JobInput, void> {
  readonly action = ConsulAction.ExpireSession;
  readonly validator = Joi.object({ key: sessionId });

  constructor(
    private readonly store: SessionStore,
    private readonly sessions: SessionService,
  ) {
    super();
  }

  protected async handle({ key }: JobInput, context: RequestContext): Promise<void> {
    context.notes.resource = key;
    const session = await this.store.find(key);
    if (session) {
      await this.sessions.end(session);
    }
  }
}
