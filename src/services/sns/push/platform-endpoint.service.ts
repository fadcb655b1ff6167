import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { isServiceError, remark, servicePrincipal, type RequestContext } from '../../../conventions/index.js';
import { SnsAction } from '../../../generated/actions/sns.js';
import { Clock } from '../../../platform/index.js';
import { Dispatcher } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { agreesWith, anyText, flag, merge, normalise, satisfying } from '../attribute-rules.js';
import * as errors from '../sns.errors.js';
import { PlatformEndpoint, type PlatformApplication } from './platform.entity.js';

type EndpointEvent = 'EndpointCreated' | 'EndpointUpdated' | 'EndpointDeleted';

const RULES = new Map([
  ['ChannelId', anyText],
  ['CustomUserData', satisfying((data) => Buffer.byteLength(data) < 2048, 'less than 2 KB')],
  ['Enabled', flag],
  ['Token', anyText],
  ['UserId', anyText],
]);

function columnsOf(attributes: Record<string, string>): { token: string; attributes: string } {
  const { Token: token } = attributes;
  if (!token) {
    throw errors.invalidBecause('Token', 'cannot be empty');
  }
  return { token, attributes: JSON.stringify(attributes) };
}

@Injectable()
export class PlatformEndpointService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly dispatcher: Dispatcher,
    private readonly clock: Clock,
  ) {}

  async create(
    application: PlatformApplication,
    attributes: Record<string, string>,
    context: RequestContext,
  ): Promise<PlatformEndpoint> {
    const given = normalise(RULES, attributes);
    const columns = { applicationId: application.row.id, ...columnsOf(merge({ Enabled: 'true' }, given)) };
    const row = await this.prisma.snsPlatformEndpoint.findFirst({
      where: { applicationId: columns.applicationId, token: columns.token },
    });
    const existing = row && new PlatformEndpoint(application, row);
    if (existing && !agreesWith(existing.attributes, given)) {
      const reason = `Endpoint ${existing.arn} already exists with the same Token, but different attributes.`;
      throw errors.invalidBecause('Token', reason);
    }
    if (existing) {
      return existing;
    }

    const data = { id: randomUUID(), ...columns };
    const created = new PlatformEndpoint(application, await this.prisma.snsPlatformEndpoint.create({ data }));
    await this.announce('EndpointCreated', created, context);
    return created;
  }

  async setAttributes(
    endpoint: PlatformEndpoint,
    given: Record<string, string>,
    context: RequestContext,
  ): Promise<void> {
    const data = columnsOf(merge(endpoint.attributes, normalise(RULES, given)));
    await this.prisma.snsPlatformEndpoint.update({ where: { id: endpoint.row.id }, data });
    await this.announce('EndpointUpdated', endpoint, context);
  }

  async delete(endpoint: PlatformEndpoint, context: RequestContext): Promise<void> {
    await this.prisma.snsPlatformEndpoint.delete({ where: { id: endpoint.row.id } });
    await this.announce('EndpointDeleted', endpoint, context);
  }

  private async announce(event: EndpointEvent, endpoint: PlatformEndpoint, context: RequestContext): Promise<void> {
    const { application } = endpoint;
    const TopicArn = application.attributes[`Event${event}`];
    if (!TopicArn) {
      return;
    }
    const Message = JSON.stringify({
      EndpointArn: endpoint.arn,
      EventType: event,
      Resource: application.arn,
      Service: 'SNS',
      Time: this.clock.date().toISOString(),
      Type: event,
    });
    const principal = servicePrincipal('sns', application.row.accountId, application.arn);
    try {
      await this.dispatcher.invoke('sns', SnsAction.Publish, { TopicArn, Message }, { ...context, principal });
    } catch (error) {
      if (!isServiceError(error) || (error.details.status ?? 400) >= 500) {
        throw error;
      }
      remark(context, `${event} not published to ${TopicArn}: ${error.message}`);
    }
  }
}
