import type { TableDescription } from '@aws-sdk/client-dynamodb';
import Joi from 'joi';
import { unlessEmpty } from '../../../conventions/index.js';
import { childrenOf, memberOf, type Json, type JsonObject } from '../../../conventions/json.js';
import {
  differs,
  document,
  flag,
  found,
  list,
  name,
  passedOn,
  retag,
  string,
  tags,
  type Document,
  type Tagged,
} from '../../../runtime/resources/properties.js';
import type { Attributes, Call, ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { failure } from '../../../runtime/resources/resource.errors.js';

export interface Index {
  IndexName: string;
  KeySchema?: unknown;
  Projection?: unknown;
  ProvisionedThroughput?: unknown;
  OnDemandThroughput?: unknown;
  WarmThroughput?: unknown;
}

export interface TableProperties extends Tagged {
  TableName?: string;
  AttributeDefinitions?: unknown;
  BillingMode?: string;
  ProvisionedThroughput?: unknown;
  OnDemandThroughput?: unknown;
  WarmThroughput?: unknown;
  TableClass?: string;
  DeletionProtectionEnabled?: boolean;
  GlobalSecondaryIndexes?: Index[];
  StreamSpecification?: { StreamViewType: string; ResourcePolicy?: { PolicyDocument: Document } };
  SSESpecification?: { SSEEnabled: boolean; SSEType?: string; KMSMasterKeyId?: string };
  TimeToLiveSpecification?: { Enabled: boolean; AttributeName?: string };
  PointInTimeRecoverySpecification?: object;
  ResourcePolicy?: { PolicyDocument: Document };
}

export const resourcePolicy = Joi.object({ PolicyDocument: document.required() });
export const timeToLive = Joi.object({ Enabled: flag.required(), AttributeName: string });
/** Contributor Insights only reports to CloudWatch, so it is accepted and has no effect. */
const insights = Joi.object().strip();

const SETTING_DEFAULTS = { BillingMode: 'PROVISIONED', TableClass: 'STANDARD', DeletionProtectionEnabled: false };
const UNLIMITED = { MaxReadRequestUnits: -1, MaxWriteRequestUnits: -1 };

const encryptionOf = ({
  SSESpecification: { SSEEnabled: Enabled, ...key } = { SSEEnabled: false },
}: TableProperties): object => (Enabled ? { Enabled, ...key } : { Enabled });

const streamOf = ({ StreamSpecification: stream }: TableProperties): object | undefined =>
  stream && { StreamEnabled: true, StreamViewType: stream.StreamViewType };

/** What CreateTable does not take. */
async function configure(
  TableName: string,
  after: TableProperties,
  before: Partial<TableProperties>,
  call: Call,
): Promise<Attributes> {
  const [ttl, ttlBefore] = [after, before].map(({ TimeToLiveSpecification: given }) =>
    given?.Enabled ? given : undefined,
  );
  if (differs(ttl, ttlBefore)) {
    await call('dynamodb', 'UpdateTimeToLive', {
      TableName,
      TimeToLiveSpecification: ttl ?? { ...ttlBefore, Enabled: false },
    });
  }
  const { PointInTimeRecoverySpecification = { PointInTimeRecoveryEnabled: false } } = after;
  if (differs(after.PointInTimeRecoverySpecification, before.PointInTimeRecoverySpecification)) {
    await call('dynamodb', 'UpdateContinuousBackups', { TableName, PointInTimeRecoverySpecification });
  }
  const { Table = {} } = await call('dynamodb', 'DescribeTable', { TableName });
  await setPolicy(Table.TableArn, after.ResourcePolicy, before.ResourcePolicy, call);
  const isSameStream = after.StreamSpecification?.StreamViewType === before.StreamSpecification?.StreamViewType;
  const streamPolicyBefore = isSameStream ? before.StreamSpecification?.ResourcePolicy : undefined;
  await setPolicy(Table.LatestStreamArn, after.StreamSpecification?.ResourcePolicy, streamPolicyBefore, call);
  return attributesOf(Table);
}

async function setPolicy(
  ResourceArn: string | undefined,
  after: TableProperties['ResourcePolicy'],
  before: unknown,
  call: Call,
): Promise<void> {
  if (differs(after, before)) {
    await call('dynamodb', after ? 'PutResourcePolicy' : 'DeleteResourcePolicy', {
      ResourceArn,
      Policy: after?.PolicyDocument,
    });
  }
}

function attributesOf({
  TableArn = '',
  TableId = '',
  LatestStreamArn = '',
  StreamSpecification,
}: TableDescription): Attributes {
  return { Arn: TableArn, TableId, ...(StreamSpecification?.StreamEnabled ? { StreamArn: LatestStreamArn } : {}) };
}

function retypesAttribute(after: JsonObject, before: JsonObject): boolean {
  const typesIn = ({ AttributeDefinitions }: JsonObject): [Json | undefined, Json | undefined][] =>
    childrenOf(AttributeDefinitions).map((item) => [memberOf(item, 'AttributeName'), memberOf(item, 'AttributeType')]);
  const typesBefore = new Map(typesIn(before));
  return typesIn(after).some(([attribute, type]) => (typesBefore.get(attribute) ?? type) !== type);
}

/** The inputs of the UpdateTable calls that lead from one definition to the other. */
function updatesOf(after: TableProperties, before: TableProperties): object[] {
  const [indexes, indexesBefore] = [after.GlobalSecondaryIndexes ?? [], before.GlobalSecondaryIndexes ?? []];
  const namesake = (among: Index[], { IndexName }: Index): Index | undefined =>
    among.find((index) => index.IndexName === IndexName);
  const created = indexes.filter((index) => !namesake(indexesBefore, index));
  const deleted = indexesBefore.filter((index) => !namesake(indexes, index));
  if (created.length + deleted.length > 1) {
    throw failure('Cannot perform more than one GSI creation or deletion in a single update');
  }
  const resized = indexes.flatMap((index) => {
    const { KeySchema, Projection, ...capacity } = index;
    const old = namesake(indexesBefore, index) ?? index;
    if (differs([KeySchema, Projection], [old.KeySchema, old.Projection])) {
      throw failure(
        "Cannot update GSI's properties other than Provisioned Throughput and Contributor Insights Specification. You can create a new GSI with a different name.",
      );
    }
    return differs(index, old) && Object.keys(capacity).length > 1 ? [{ Update: capacity }] : [];
  });
  const changed = (name: keyof TableProperties, fallback?: unknown): object | undefined =>
    differs(after[name] ?? fallback, before[name] ?? fallback) && (after[name] ?? fallback) !== undefined
      ? { [name]: after[name] ?? fallback }
      : undefined;
  const capacity = {
    ...changed('BillingMode', SETTING_DEFAULTS.BillingMode),
    ...changed('ProvisionedThroughput'),
    ...(after.BillingMode === 'PAY_PER_REQUEST' ? changed('OnDemandThroughput', UNLIMITED) : {}),
    ...(resized.length > 0 ? { GlobalSecondaryIndexUpdates: resized } : {}),
  };
  const restreams = differs(streamOf(after), streamOf(before));
  return [
    ...deleted.map(({ IndexName }) => ({ GlobalSecondaryIndexUpdates: [{ Delete: { IndexName } }] })),
    Object.keys(capacity).length > 0 ? capacity : undefined,
    ...created.map((Create) => ({
      AttributeDefinitions: after.AttributeDefinitions,
      GlobalSecondaryIndexUpdates: [{ Create }],
    })),
    changed('WarmThroughput'),
    changed('TableClass', SETTING_DEFAULTS.TableClass),
    changed('DeletionProtectionEnabled', SETTING_DEFAULTS.DeletionProtectionEnabled),
    differs(encryptionOf(after), encryptionOf(before)) ? { SSESpecification: encryptionOf(after) } : undefined,
    restreams && before.StreamSpecification ? { StreamSpecification: { StreamEnabled: false } } : undefined,
    restreams && after.StreamSpecification ? { StreamSpecification: streamOf(after) } : undefined,
  ].filter((update) => update !== undefined);
}

export const tableResource: Required<Omit<ResourceDefinition<TableProperties>, 'nested' | 'hasSystemTags' | 'drain'>> =
  {
    schema: Joi.object({
      TableName: name,
      KeySchema: Joi.array().required(),
      BillingMode: string,
      GlobalSecondaryIndexes: list(
        Joi.object({ IndexName: string.required(), ContributorInsightsSpecification: insights }).unknown(),
      ),
      LocalSecondaryIndexes: Joi.array().empty(Joi.array().length(0)),
      StreamSpecification: Joi.object({ StreamViewType: string.required(), ResourcePolicy: resourcePolicy }),
      SSESpecification: Joi.object({ SSEEnabled: flag.required(), SSEType: string, KMSMasterKeyId: string }),
      TimeToLiveSpecification: timeToLive,
      ResourcePolicy: resourcePolicy,
      ContributorInsightsSpecification: insights,
      Tags: tags,
      ...passedOn('AttributeDefinitions', 'ProvisionedThroughput', 'OnDemandThroughput', 'WarmThroughput'),
      ...passedOn('TableClass', 'DeletionProtectionEnabled', 'PointInTimeRecoverySpecification'),
    }),
    attributes: ['Arn', 'StreamArn'],
    changingAttributes: ['StreamArn'],
    replacedBy: ['TableName', 'KeySchema', 'LocalSecondaryIndexes'],
    replacedWhen: { AttributeDefinitions: retypesAttribute },
    namedBy: 'TableName',
    isTaggable: true,

    async create(properties, { call, generateName }) {
      const {
        TableName = generateName(255),
        TimeToLiveSpecification,
        PointInTimeRecoverySpecification,
        ResourcePolicy,
        ...table
      } = properties;
      await call('dynamodb', 'CreateTable', {
        ...table,
        TableName,
        GlobalSecondaryIndexes: unlessEmpty(table.GlobalSecondaryIndexes),
        StreamSpecification: streamOf(properties),
        SSESpecification: table.SSESpecification && encryptionOf(properties),
        Tags: unlessEmpty(table.Tags),
      });
      return { physicalId: TableName, attributes: await configure(TableName, properties, {}, call) };
    },

    async find(TableName, { call }) {
      const { Table } = (await call('dynamodb', 'DescribeTable', { TableName }, ['ResourceNotFoundException'])) ?? {};
      if (!Table) {
        return undefined;
      }
      const { TimeToLiveDescription: ttl } = await call('dynamodb', 'DescribeTimeToLive', { TableName });
      const { KeySchema, AttributeDefinitions, GlobalSecondaryIndexes = [], StreamSpecification: stream } = Table;
      const properties = {
        KeySchema,
        AttributeDefinitions,
        GlobalSecondaryIndexes: GlobalSecondaryIndexes.map(({ IndexName, KeySchema, Projection }) => ({
          IndexName,
          KeySchema,
          Projection,
        })),
        StreamSpecification: stream?.StreamEnabled ? { StreamViewType: stream.StreamViewType } : undefined,
        TimeToLiveSpecification:
          ttl?.TimeToLiveStatus === 'ENABLED' ? { Enabled: true, AttributeName: ttl.AttributeName } : undefined,
      };
      return found(TableName, properties, attributesOf(Table));
    },

    async update(
      properties,
      { physicalId: TableName, attributes: { Arn: ResourceArn }, properties: before },
      { call },
    ) {
      for (const update of updatesOf(properties, before)) {
        await call('dynamodb', 'UpdateTable', { TableName, ...update });
      }
      await retag(
        properties.Tags,
        before.Tags,
        (Tags) => call('dynamodb', 'TagResource', { ResourceArn, Tags }),
        (TagKeys) => call('dynamodb', 'UntagResource', { ResourceArn, TagKeys }),
      );
      return configure(TableName, properties, before, call);
    },

    delete: ({ physicalId: TableName }, { call }) =>
      call('dynamodb', 'DeleteTable', { TableName }, ['ResourceNotFoundException']),
  };
