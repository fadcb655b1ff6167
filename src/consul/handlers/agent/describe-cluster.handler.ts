import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { AGENT, LEADER, MEMBER } from '../../agent/node.js';
import { ConsulAction } from '../../consul.actions.js';

const FACTS: Record<string, unknown> = {
  [ConsulAction.GetAgent]: AGENT,
  [ConsulAction.ListMembers]: [MEMBER],
  [ConsulAction.GetLeader]: LEADER,
  [ConsulAction.ListPeers]: [LEADER],
};

@Injectable()
export class DescribeClusterHandler extends AbstractActionHandler<object> {
  readonly action = Object.keys(FACTS);
  readonly validator = Joi.object();
  override readonly transactional = false;

  protected async handle(_input: object, { action }: RequestContext): Promise<unknown> {
    return FACTS[action];
  }
}
