import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { ConsulAction } from '../../consul.actions.js';
import * as errors from '../../consul.errors.js';
import { inSpace, sessionId } from '../../consul.schemas.js';
import { describeSession, type SessionDescription } from '../../sessions/session.entity.js';
import { SessionService } from '../../sessions/session.service.js';
import { spaceOf, type SpaceInput } from '../../space.js';

interface RenewSessionInput extends SpaceInput {
  ID: string;
}

@Injectable()
export class RenewSessionHandler extends AbstractActionHandler<RenewSessionInput, SessionDescription[]> {
  readonly action = ConsulAction.RenewSession;
  readonly validator = inSpace.keys({ ID: sessionId });

  constructor(private readonly sessions: SessionService) {
    super();
  }

  protected async handle(input: RenewSessionInput, context: RequestContext): Promise<SessionDescription[]> {
    const session = await this.sessions.find(spaceOf(input), input.ID, context);
    if (!session) {
      throw errors.sessionNotFound(input.ID);
    }
    await this.sessions.renew(session, context);
    return [describeSession(session)];
  }
}
