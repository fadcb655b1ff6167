import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { ConsulAction } from '../../consul.actions.js';
import { inSpace, sessionId } from '../../consul.schemas.js';
import { SessionService } from '../../sessions/session.service.js';
import { spaceOf, type SpaceInput } from '../../space.js';

interface DestroySessionInput extends SpaceInput {
  ID: string;
}

@Injectable()
export class DestroySessionHandler extends AbstractActionHandler<DestroySessionInput, boolean> {
  readonly action = ConsulAction.DestroySession;
  readonly validator = inSpace.keys({ ID: sessionId });

  constructor(private readonly sessions: SessionService) {
    super();
  }

  protected async handle(input: DestroySessionInput, context: RequestContext): Promise<boolean> {
    const session = await this.sessions.find(spaceOf(input), input.ID, context);
    if (session) {
      await this.sessions.end(session);
    }
    return true;
  }
}
