import { Injectable } from '@nestjs/common';
import {
  messageOf,
  passedRoles,
  resourcePolicy,
  type AccessRules,
  type Denial,
  type Finder,
  type Resource,
} from '../../access/index.js';
import { parseArn, regionalArn, ServiceError, type RequestContext } from '../../conventions/index.js';
import { SnsAction } from '../../generated/actions/sns.js';
import type { ContextValues } from '../../policy/index.js';
import { readArn } from './sns-arn.js';
import { SubscriptionDirectory } from './subscriptions/subscription-directory.js';
import { TopicDirectory } from './topics/topic-directory.js';

interface Input {
  Name: string;
  TopicArn?: string;
  TargetArn?: string;
  ResourceArn?: string;
  SubscriptionArn: string;
  Protocol?: string;
  Endpoint?: string;
  Attributes?: Record<string, string>;
  AttributeName?: string;
  AttributeValue?: string;
}

const LINKS: string[] = [SnsAction.ConfirmSubscription, SnsAction.Unsubscribe];

function rolesIn({ Attributes = {}, AttributeName = '', AttributeValue }: Input): (string | undefined)[] {
  const attributes = [...Object.entries(Attributes), [AttributeName, AttributeValue] as const];
  return attributes.filter(([name]) => name.endsWith('RoleArn')).map(([, arn]) => arn);
}

@Injectable()
export class SnsAccess implements AccessRules<Input> {
  readonly finders: Record<string, Finder<Input>> = {
    topic: ({ TopicArn, TargetArn, ResourceArn }, context, action) =>
      this.topicAt(TopicArn ?? TargetArn ?? ResourceArn, context, action),
    newTopic: ({ Name }, context) => ({ arn: regionalArn('sns', context, Name) }),
    subscribedTopic: (input, context, action) => this.subscribedTopic(input, context, action),
    passedRoles: (input) => passedRoles(rolesIn(input), 'sns'),
  };

  constructor(
    private readonly topics: TopicDirectory,
    private readonly subscriptions: SubscriptionDirectory,
  ) {}

  keysOf({ Protocol, Endpoint }: Input): ContextValues {
    return { 'sns:Protocol': Protocol, 'sns:Endpoint': Endpoint };
  }

  admitsUnsigned(action: string): boolean {
    return LINKS.includes(action);
  }

  refusal(denial: Denial): ServiceError {
    const code = denial.action.startsWith('kms:') ? 'KMSAccessDeniedException' : 'AuthorizationErrorException';
    return new ServiceError(code, messageOf({ ...denial, action: denial.action.replace(/^sns:/, 'SNS:') }));
  }

  /** A message to a phone number has no resource, and one to a device has its endpoint. */
  private async topicAt(arn: string | undefined, context: RequestContext, action: string): Promise<Resource[]> {
    // A link that was followed is authorized by the token or the ARN in it.
    if (context.principal.kind === 'anonymous' && LINKS.includes(context.action)) {
      return [];
    }
    const topic = parseArn(arn ?? '') && (await this.topics.lookUp(arn ?? '', context));
    if (!topic) {
      return [{ arn: arn ?? '*' }];
    }
    const encryption = {
      keyId: topic.attributes.KmsMasterKeyId,
      actions: action === 'sns:Publish' ? ['kms:GenerateDataKey', 'kms:Decrypt'] : [],
      context: { 'aws:sns:topicArn': topic.arn },
    };
    return [{ arn: topic.arn, tags: topic.tags, policy: resourcePolicy(topic.arn, topic.policy), encryption }];
  }

  /** Whoever subscribed to another account's topic needs no leave from it to manage the subscription. */
  private async subscribedTopic(
    { SubscriptionArn }: Input,
    context: RequestContext,
    action: string,
  ): Promise<Resource[]> {
    const arn = readArn('SubscriptionArn', SubscriptionArn);
    const topics = await this.topicAt(regionalArn('sns', arn, arn.resource.replace(/:.*/, '')), context, action);
    const subscription = await this.subscriptions.lookUp(SubscriptionArn, context);
    const isOwn = subscription?.row.ownerId === context.accountId;
    return topics.map((topic) => (isOwn ? { ...topic, accountId: context.accountId } : topic));
  }
}
