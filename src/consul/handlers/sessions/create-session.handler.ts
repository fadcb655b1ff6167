import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, text, type RequestContext } from '../../../conventions/index.js';
import { DAY, SECOND } from '../../../platform/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { NODE_CHECK, NODE_NAME } from '../../agent/node.js';
import { ConsulAction } from '../../consul.actions.js';
import * as errors from '../../consul.errors.js';
import { duration, inSpace } from '../../consul.schemas.js';
import { NANOSECONDS_PER_MS, NANOSECONDS_PER_SECOND, parseGoDuration } from '../../go-duration.js';
import type { SessionSettings } from '../../sessions/session.entity.js';
import { SessionService } from '../../sessions/session.service.js';
import { spaceOf, type SpaceInput } from '../../space.js';

interface CreateSessionInput extends SpaceInput, Omit<SessionSettings, 'Node' | 'NodeChecks'> {
  Node?: string;
  Checks?: string[];
  NodeChecks?: string[];
  ServiceChecks?: { ID?: string }[];
}

const DEFAULT_LOCK_DELAY = 15 * NANOSECONDS_PER_SECOND;
/** Consul reads a smaller number as seconds, and any other as nanoseconds. */
const LEAST_NANOSECONDS = 1000;

const lockDelay = Joi.alternatives().conditional(Joi.number(), {
  then: Joi.number().custom((delay: number) =>
    Math.trunc(delay < LEAST_NANOSECONDS ? delay * NANOSECONDS_PER_SECOND : delay),
  ),
  otherwise: duration('LockDelay'),
});

const behavior = Joi.string().custom((name: string) => {
  if (name !== 'release' && name !== 'delete') {
    throw errors.invalidBehavior(name);
  }
  return name;
});

const ttl = Joi.string().custom((written: string) => {
  const milliseconds = (parseGoDuration(written) ?? -1) / NANOSECONDS_PER_MS;
  if (milliseconds !== 0 && (milliseconds < SECOND || milliseconds > DAY)) {
    throw errors.invalidTtl(written);
  }
  return written;
});

function nodeChecksOf({ Checks, NodeChecks, ServiceChecks = [] }: CreateSessionInput): string[] {
  const checks = Checks || NodeChecks ? [...new Set([...(Checks ?? []), ...(NodeChecks ?? [])])] : [NODE_CHECK];
  const unregistered = [...checks, ...ServiceChecks.map(({ ID = '' }) => ID)].find((check) => check !== NODE_CHECK);
  if (unregistered !== undefined) {
    throw errors.missingCheck(unregistered);
  }
  return checks;
}

@Injectable()
export class CreateSessionHandler extends AbstractActionHandler<CreateSessionInput, { ID: string }> {
  readonly action = ConsulAction.CreateSession;
  readonly validator = inSpace.keys({
    Name: text().default(''),
    Node: text(),
    LockDelay: lockDelay.default(DEFAULT_LOCK_DELAY),
    Behavior: behavior.empty('').default('release'),
    TTL: ttl.empty('').default(''),
    Checks: listOf(text()),
    NodeChecks: listOf(text()),
    ServiceChecks: listOf(Joi.object({ ID: text() })),
  });

  constructor(private readonly sessions: SessionService) {
    super();
  }

  protected async handle(input: CreateSessionInput, context: RequestContext): Promise<{ ID: string }> {
    const { Name, Node, LockDelay, Behavior, TTL } = input;
    if (Node && Node.toLowerCase() !== NODE_NAME) {
      throw errors.missingNode(Node, NODE_NAME);
    }
    const settings = { Name, Node: NODE_NAME, LockDelay, Behavior, TTL, NodeChecks: nodeChecksOf(input) };
    const session = await this.sessions.create(spaceOf(input), settings, context);
    return { ID: session.id };
  }
}
