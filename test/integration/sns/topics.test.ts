import { SNS } from '@aws-sdk/client-sns';
import { useLocalAws } from '../../support/local-aws.js';
import { refusalOf } from '../../support/refusal.js';
import { createTopic } from '../../support/sns.js';

const local = await useLocalAws();
const sns = local.client(SNS);

const attributesOf = async (TopicArn) => (await sns.getTopicAttributes({ TopicArn })).Attributes;
const tagsOf = async (ResourceArn) => (await sns.listTagsForResource({ ResourceArn })).Tags;
const invalid = (detail) => ({
  code: 'InvalidParameterException',
  status: 400,
  message: expect.stringContaining(detail),
});
const policyFor = (Action, Principal: unknown = { Service: 's3.amazonaws.com' }) =>
  JSON.stringify({ Version: '2012-10-17', Statement: [{ Effect: 'Allow', Principal, Action, Resource: '*' }] });

describe('a topic', () => {
  it('reads back what Terraform compares, through create, update and destroy', async () => {
    const { TopicArn } = await sns.createTopic({ Name: 'orders', Tags: [{ Key: 'team', Value: 'shop' }] });
    const created = await attributesOf(TopicArn);

    expect(created).toMatchObject({
      TopicArn: 'arn:aws:sns:us-east-1:000000000000:orders',
      Owner: '000000000000',
      DisplayName: '',
      SubscriptionsConfirmed: '0',
    });
    expect(JSON.parse(created.Policy).Statement).toMatchObject([{ Effect: 'Allow', Resource: TopicArn }]);
    expect(JSON.parse(created.EffectiveDeliveryPolicy).http.defaultHealthyRetryPolicy).toMatchObject({
      numRetries: 3,
      minDelayTarget: 20,
    });
    expect(await tagsOf(TopicArn)).toEqual([{ Key: 'team', Value: 'shop' }]);
    await sns.setTopicAttributes({ TopicArn, AttributeName: 'Policy', AttributeValue: created.Policy });

    const changes = {
      DisplayName: 'Orders',
      Policy: policyFor('sns:Publish'),
      DeliveryPolicy: '{"http":{"defaultHealthyRetryPolicy":{"numRetries":5}}}',
      KmsMasterKeyId: 'alias/aws/sns',
      SignatureVersion: '2',
      TracingConfig: 'Active',
      SQSSuccessFeedbackSampleRate: '50',
    };
    for (const [AttributeName, AttributeValue] of Object.entries(changes)) {
      await sns.setTopicAttributes({ TopicArn, AttributeName, AttributeValue });
    }
    await sns.tagResource({ ResourceArn: TopicArn, Tags: [{ Key: '__proto__', Value: '' }] });
    await sns.untagResource({ ResourceArn: TopicArn, TagKeys: ['team'] });
    const updated = await attributesOf(TopicArn);

    expect(updated).toMatchObject(changes);
    expect(JSON.parse(updated.EffectiveDeliveryPolicy).http.defaultHealthyRetryPolicy.numRetries).toBe(5);
    expect(await tagsOf(TopicArn)).toEqual([{ Key: '__proto__', Value: '' }]);

    await sns.deleteTopic({ TopicArn });
    await sns.deleteTopic({ TopicArn });

    expect(await refusalOf(attributesOf(TopicArn))).toMatchObject({ code: 'NotFoundException', status: 404 });
    expect(await refusalOf(tagsOf(TopicArn))).toMatchObject({ code: 'ResourceNotFoundException', status: 404 });
  });

  it('is created again only with the same attributes and tags', async () => {
    const arn = await createTopic(sns, 't', { DisplayName: 'a' });

    expect(await createTopic(sns, 't')).toBe(arn);
    expect(await refusalOf(createTopic(sns, 't', { DisplayName: 'b' }))).toEqual(invalid('different attributes'));
    expect(await refusalOf(sns.createTopic({ Name: 't', Tags: [{ Key: 'k', Value: 'v' }] }))).toEqual(
      invalid('different tags'),
    );
  });

  it.each([
    ['a b', {}, 'Topic Name'],
    ['t', { FifoTopic: 'true' }, 'Topic Name'],
    ['t.fifo', { FifoTopic: 'false' }, 'Topic Name'],
    ['t', { constructor: 'x' }, 'Unknown attribute constructor'],
    ['t', { ContentBasedDeduplication: 'true' }, 'only be set for FIFO topics'],
    ['t', { SignatureVersion: '3' }, 'SignatureVersion'],
    ['t', { MaximumMessageSize: '1023' }, 'MaximumMessageSize'],
    ['t', { Policy: '{' }, 'Policy Error'],
    ['t', { Policy: policyFor('sqs:SendMessage') }, 'out of service scope'],
    ['t', { Policy: policyFor('sns:Publish', { AWS: 'nobody' }) }, 'PrincipalNotFound'],
    ['t', { DeliveryPolicy: '{"http":{"defaultHealthyRetryPolicy":{"numRetries":101}}}' }, 'numRetries'],
    ['t.fifo', { ArchivePolicy: '{"MessageRetentionPeriod":366}' }, 'MessageRetentionPeriod'],
  ])('is refused as %s with %j', async (name, attributes, detail) => {
    expect(await refusalOf(createTopic(sns, name, attributes))).toEqual(invalid(detail));
    expect((await sns.listTopics()).Topics).toEqual([]);
  });

  it('belongs to one account and region', async () => {
    const TopicArn = await createTopic(sns, 't');
    const elsewhere = local.client(SNS, { region: 'eu-west-1' });

    expect((await local.client(SNS, { accountId: '111122223333' }).listTopics()).Topics).toEqual([]);
    expect(await refusalOf(elsewhere.getTopicAttributes({ TopicArn }))).toEqual(invalid('TopicArn'));
    expect(await refusalOf(attributesOf('t'))).toEqual(invalid('An ARN must have at least 6 elements, not 1'));
  });

  it('is listed a hundred to a page', async () => {
    await Promise.all(Array.from({ length: 101 }, (_, index) => createTopic(sns, `t${1000 + index}`)));

    const { Topics, NextToken } = await sns.listTopics();

    expect(Topics).toHaveLength(100);
    expect((await sns.listTopics({ NextToken })).Topics).toEqual([{ TopicArn: expect.stringMatching(/:t1100$/) }]);
    expect(await refusalOf(sns.listTopics({ NextToken: '100' }))).toEqual(invalid('NextToken'));
  });

  it('cannot be deleted while it has an archive policy', async () => {
    const TopicArn = await createTopic(sns, 't.fifo', { ArchivePolicy: '{"MessageRetentionPeriod":"30"}' });

    expect((await refusalOf(sns.deleteTopic({ TopicArn }))).code).toBe('InvalidStateException');
    await sns.setTopicAttributes({ TopicArn, AttributeName: 'ArchivePolicy', AttributeValue: '{}' });
    await sns.deleteTopic({ TopicArn });
    expect((await sns.listTopics()).Topics).toEqual([]);
  });

  it('has at most fifty tags, none of them reserved', async () => {
    const ResourceArn = await createTopic(sns, 't');
    const Tags = Array.from({ length: 51 }, (_, index) => ({ Key: `k${index}`, Value: '' }));

    expect((await refusalOf(sns.tagResource({ ResourceArn, Tags }))).code).toBe('TagLimitExceededException');
    expect(await refusalOf(sns.tagResource({ ResourceArn, Tags: [{ Key: 'aws:k', Value: '' }] }))).toEqual(
      invalid('reserved'),
    );
  });

  it('adds and removes permissions as statements of its policy', async () => {
    const TopicArn = await createTopic(sns, 't');
    const permission = { TopicArn, Label: 'partner', AWSAccountId: ['111122223333'], ActionName: ['Publish'] };
    const { Policy } = await attributesOf(TopicArn);

    await sns.addPermission(permission);

    expect(JSON.parse((await attributesOf(TopicArn)).Policy).Statement[1]).toEqual({
      Sid: 'partner',
      Effect: 'Allow',
      Principal: { AWS: 'arn:aws:iam::111122223333:root' },
      Action: 'SNS:Publish',
      Resource: TopicArn,
    });
    expect(await refusalOf(sns.addPermission(permission))).toEqual(invalid('Statement already exists'));
    expect(await refusalOf(sns.addPermission({ ...permission, Label: 'x', ActionName: ['Fly'] }))).toEqual(
      invalid('out of service scope'),
    );
    await sns.removePermission({ TopicArn, Label: 'partner' });
    expect((await attributesOf(TopicArn)).Policy).toBe(Policy);
  });

  it('stores a data protection policy', async () => {
    const DataProtectionPolicy = '{"Name":"p","Version":"2021-06-01","Statement":[]}';
    const { TopicArn: ResourceArn } = await sns.createTopic({ Name: 't', DataProtectionPolicy });

    expect(await sns.getDataProtectionPolicy({ ResourceArn })).toMatchObject({ DataProtectionPolicy });
    expect(await refusalOf(sns.putDataProtectionPolicy({ ResourceArn, DataProtectionPolicy: '{}' }))).toEqual(
      invalid('Name is required'),
    );
    await sns.putDataProtectionPolicy({ ResourceArn, DataProtectionPolicy: '' });
    expect((await sns.getDataProtectionPolicy({ ResourceArn })).DataProtectionPolicy).toBeUndefined();
  });
});
