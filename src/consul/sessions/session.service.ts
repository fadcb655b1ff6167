import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { RequestContext, Scope } from '../../conventions/index.js';
import { Clock } from '../../platform/index.js';
import { Scheduler } from '../../runtime/index.js';
import { ChangeSignals } from '../../storage/index.js';
import { ConsulAction } from '../consul.actions.js';
import { IndexStore } from '../indexes/index.store.js';
import { LockService } from '../kv/lock.service.js';
import type { Space } from '../space.js';
import { sessionTopic } from './session-queries.js';
import { isIn, lifetimeMsOf, type Session, type SessionSettings } from './session.entity.js';
import { SessionStore } from './session.store.js';

const expiryOf = ({ id }: Session) => ({ service: 'consul', action: ConsulAction.ExpireSession, key: id }) as const;

@Injectable()
export class SessionService {
  constructor(
    private readonly sessions: SessionStore,
    private readonly locks: LockService,
    private readonly indexes: IndexStore,
    private readonly scheduler: Scheduler,
    private readonly signals: ChangeSignals,
    private readonly clock: Clock,
  ) {}

  async find(space: Space, id: string, context: RequestContext): Promise<Session | undefined> {
    context.notes.resource = id;
    const session = await this.sessions.find(id);
    return isIn(space, session) ? session : undefined;
  }

  async create(space: Space, settings: SessionSettings, context: RequestContext): Promise<Session> {
    const session = { ...space, id: randomUUID(), createIndex: await this.indexes.next(), settings };
    context.notes.resource = session.id;
    await this.sessions.add(session);
    await this.renew(session, context);
    this.signals.publish(sessionTopic(space), session.id);
    return session;
  }

  async renew(session: Session, { accountId, region }: Scope): Promise<void> {
    const lifetime = lifetimeMsOf(session);
    if (lifetime > 0) {
      await this.scheduler.set({ ...expiryOf(session), accountId, region, dueAt: this.clock.now() + lifetime });
    }
  }

  async end(session: Session): Promise<void> {
    const space = { datacenter: session.datacenter, namespace: session.namespace };
    const index = await this.indexes.next();
    await this.sessions.remove(session, index);
    await this.scheduler.cancel(expiryOf(session));
    await this.locks.forfeit({ space, index }, session);
    this.signals.publish(sessionTopic(space), session.id);
  }
}
