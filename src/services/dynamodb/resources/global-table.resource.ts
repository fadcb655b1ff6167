import Joi from 'joi';
import { TagSet, type Scope, type Tag } from '../../../conventions/index.js';
import { flag, list, name, passedOn, string, tags, type Tagged } from '../../../runtime/resources/properties.js';
import type { ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { failure } from '../../../runtime/resources/resource.errors.js';
import { resourcePolicy, tableResource, timeToLive, type Index, type TableProperties } from './table.resource.js';

interface ReadSettings {
  ReadProvisionedThroughputSettings?: { ReadCapacityUnits?: unknown; ReadCapacityAutoScalingSettings?: Scaling };
  ReadOnDemandThroughputSettings?: object;
}

interface WriteSettings {
  WriteProvisionedThroughputSettings?: { WriteCapacityAutoScalingSettings?: Scaling };
  WriteOnDemandThroughputSettings?: object;
}

interface Scaling {
  MinCapacity?: unknown;
}

interface Replica
  extends
    ReadSettings,
    Pick<
      TableProperties,
      'TableClass' | 'DeletionProtectionEnabled' | 'ResourcePolicy' | 'PointInTimeRecoverySpecification'
    > {
  Region: string;
  Tags?: Tag[];
  GlobalSecondaryIndexes?: (ReadSettings & { IndexName: string })[];
  SSESpecification?: { KMSMasterKeyId: string };
  ReplicaStreamSpecification?: Pick<TableProperties, 'ResourcePolicy'>;
}

interface GlobalTableProperties
  extends Tagged, WriteSettings, Pick<TableProperties, 'StreamSpecification' | 'SSESpecification'> {
  Replicas: Replica[];
  GlobalSecondaryIndexes?: (Index & WriteSettings)[];
}

const readSettings = {
  ReadProvisionedThroughputSettings: Joi.object(),
  ReadOnDemandThroughputSettings: Joi.object(),
  ContributorInsightsSpecification: Joi.object().strip(),
};
const writeSettings = {
  WriteProvisionedThroughputSettings: Joi.object(),
  WriteOnDemandThroughputSettings: Joi.object(),
};

/** Nothing scales here, so capacity stays at its minimum. */
function withCapacity<Owner extends WriteSettings>(
  owner: Owner,
  reads: ReadSettings,
): Omit<Owner, keyof WriteSettings> {
  const { WriteProvisionedThroughputSettings: write, WriteOnDemandThroughputSettings: writeLimit, ...rest } = owner;
  const { ReadProvisionedThroughputSettings: read, ReadOnDemandThroughputSettings: readLimit } = reads;
  const ProvisionedThroughput = write && {
    ReadCapacityUnits: read?.ReadCapacityUnits ?? read?.ReadCapacityAutoScalingSettings?.MinCapacity,
    WriteCapacityUnits: write.WriteCapacityAutoScalingSettings?.MinCapacity,
  };
  return {
    ...rest,
    ProvisionedThroughput,
    OnDemandThroughput: (readLimit ?? writeLimit) && { ...readLimit, ...writeLimit },
  };
}

function asTable(
  { Replicas: [replica, ...others], ...table }: GlobalTableProperties,
  { region }: Scope,
): TableProperties {
  if (replica?.Region !== region || others.length > 0) {
    throw failure(
      `local-aws implements AWS::DynamoDB::GlobalTable with one replica, in the stack's region (${region}).`,
    );
  }
  const { TableClass, DeletionProtectionEnabled, ResourcePolicy, PointInTimeRecoverySpecification } = replica;
  const readsOf = ({ IndexName }: Index): ReadSettings => ({
    ...replica,
    ...replica.GlobalSecondaryIndexes?.find((index) => index.IndexName === IndexName),
  });
  return {
    ...withCapacity(table, replica),
    ...{ TableClass, DeletionProtectionEnabled, ResourcePolicy, PointInTimeRecoverySpecification },
    GlobalSecondaryIndexes: table.GlobalSecondaryIndexes?.map((index) => withCapacity(index, readsOf(index))),
    StreamSpecification: table.StreamSpecification && {
      ...table.StreamSpecification,
      ...replica.ReplicaStreamSpecification,
    },
    SSESpecification: table.SSESpecification && { ...table.SSESpecification, ...replica.SSESpecification },
    Tags: TagSet.of([...table.Tags, ...(replica.Tags ?? [])]).toList(),
  };
}

export const globalTableResource: ResourceDefinition<GlobalTableProperties> = {
  ...tableResource,
  schema: Joi.object({
    TableName: name,
    KeySchema: Joi.array().required(),
    GlobalSecondaryIndexes: list(Joi.object({ IndexName: string.required(), ...writeSettings }).unknown()),
    LocalSecondaryIndexes: Joi.array().empty(Joi.array().length(0)),
    StreamSpecification: Joi.object({ StreamViewType: string.required() }),
    SSESpecification: Joi.object({ SSEEnabled: flag.required(), SSEType: string }),
    TimeToLiveSpecification: timeToLive,
    MultiRegionConsistency: Joi.valid('EVENTUAL').strip(),
    Replicas: list(
      Joi.object({
        Region: string.required(),
        Tags: tags,
        GlobalSecondaryIndexes: list(Joi.object({ IndexName: string.required(), ...readSettings })),
        SSESpecification: Joi.object({ KMSMasterKeyId: string.required() }),
        ResourcePolicy: resourcePolicy,
        ReplicaStreamSpecification: Joi.object({ ResourcePolicy: resourcePolicy }),
        ...readSettings,
        ...passedOn('TableClass', 'DeletionProtectionEnabled', 'PointInTimeRecoverySpecification'),
      }),
    ).required(),
    ...writeSettings,
    ...passedOn('AttributeDefinitions', 'BillingMode', 'WarmThroughput'),
  }),
  attributes: ['Arn', 'StreamArn', 'TableId'],
  create: (properties, context) => tableResource.create(asTable(properties, context.stack), context),
  update: (properties, existing, context) =>
    tableResource.update(
      asTable(properties, context.stack),
      { ...existing, properties: asTable(existing.properties, context.stack) },
      context,
    ),
};
