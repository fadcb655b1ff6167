import Joi from 'joi';
import { randomUUID } from 'node:crypto';
import { isStructure, unlessEmpty } from '../../../conventions/index.js';
import {
  differs,
  found,
  list,
  missingFrom,
  name,
  retag,
  string,
  tags,
  type Tagged,
} from '../../../runtime/resources/properties.js';
import type { Call, ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { failure } from '../../../runtime/resources/resource.errors.js';

interface SecretProperties extends Tagged {
  Name?: string;
  Description?: string;
  KmsKeyId?: string;
  Type?: string;
  SecretString?: string;
  GenerateSecretString?: { SecretStringTemplate?: string; GenerateStringKey?: string };
  ReplicaRegions?: { Region: string }[];
}

const GONE = ['ResourceNotFoundException'];

const UNREADABLE = [...GONE, 'InvalidRequestException', 'DecryptionFailure'];

function templateOf(text: string): object {
  try {
    const template: unknown = JSON.parse(text);
    if (isStructure(template)) {
      return template;
    }
  } catch {
    // Refused below, without the parser's message, which would quote the text.
  }
  throw failure('Failed to parse SecretStringTemplate as JSON.');
}

async function valueOf({ SecretString, GenerateSecretString }: SecretProperties, call: Call): Promise<object> {
  if (!GenerateSecretString) {
    return SecretString === undefined ? {} : { SecretString, ClientRequestToken: randomUUID() };
  }
  const { SecretStringTemplate, GenerateStringKey = '', ...rules } = GenerateSecretString;
  const { RandomPassword } = await call('secretsmanager', 'GetRandomPassword', rules);
  const generated =
    SecretStringTemplate === undefined
      ? RandomPassword
      : { ...templateOf(SecretStringTemplate), [GenerateStringKey]: RandomPassword };
  return { SecretString: generated, ClientRequestToken: randomUUID() };
}

async function removeReplicas(SecretId: string, replicas: { Region: string }[], call: Call): Promise<void> {
  if (replicas.length > 0) {
    const RemoveReplicaRegions = replicas.map(({ Region }) => Region);
    await call('secretsmanager', 'RemoveRegionsFromReplication', { SecretId, RemoveReplicaRegions }, GONE);
  }
}

export const secretResource: ResourceDefinition<SecretProperties> = {
  schema: Joi.object({
    Name: name,
    Description: string,
    KmsKeyId: string,
    Type: string,
    SecretString: string,
    GenerateSecretString: Joi.object({ SecretStringTemplate: string, GenerateStringKey: string })
      .and('SecretStringTemplate', 'GenerateStringKey')
      .unknown(),
    ReplicaRegions: list(Joi.object({ Region: string.required(), KmsKeyId: string })),
    Tags: tags,
  }).oxor('SecretString', 'GenerateSecretString'),
  attributes: ['Id'],
  replacedBy: ['Name'],
  namedBy: 'Name',
  isTaggable: true,
  hasSystemTags: true,

  async create(properties, { call, logicalId, generateName }) {
    const {
      Name = `${logicalId}-${generateName(128).slice(-12)}`,
      Description,
      KmsKeyId,
      Type,
      Tags,
      ReplicaRegions,
    } = properties;
    const { ARN = '' } = await call('secretsmanager', 'CreateSecret', {
      ...{ Name, Description, KmsKeyId, Type, Tags: unlessEmpty(Tags), AddReplicaRegions: unlessEmpty(ReplicaRegions) },
      ...(await valueOf(properties, call)),
    });
    return { physicalId: ARN, attributes: { Id: ARN } };
  },

  async find(SecretId, { call }) {
    const { ARN, Description, KmsKeyId } = (await call('secretsmanager', 'DescribeSecret', { SecretId }, GONE)) ?? {};
    if (ARN === undefined) {
      return undefined;
    }
    const value = await call('secretsmanager', 'GetSecretValue', { SecretId }, UNREADABLE);
    return found(ARN, { Description, KmsKeyId, SecretString: value?.SecretString });
  },

  async update(properties, { physicalId: SecretId, properties: before }, { call }) {
    const changes = (...names: (keyof SecretProperties)[]): boolean =>
      names.some((key) => differs(properties[key], before[key]));
    const { Description = '', KmsKeyId = '', Type } = properties;
    await call('secretsmanager', 'UpdateSecret', {
      ...{ SecretId, Description, Type, KmsKeyId: changes('KmsKeyId') ? KmsKeyId : undefined },
      ...(changes('SecretString', 'GenerateSecretString') ? await valueOf(properties, call) : {}),
    });
    await removeReplicas(SecretId, missingFrom(properties.ReplicaRegions, before.ReplicaRegions), call);
    const AddReplicaRegions = missingFrom(before.ReplicaRegions, properties.ReplicaRegions);
    if (AddReplicaRegions.length > 0) {
      await call('secretsmanager', 'ReplicateSecretToRegions', { SecretId, AddReplicaRegions });
    }
    await retag(
      properties.Tags,
      before.Tags,
      (Tags) => call('secretsmanager', 'TagResource', { SecretId, Tags }),
      (TagKeys) => call('secretsmanager', 'UntagResource', { SecretId, TagKeys }),
    );
  },

  async delete({ physicalId: SecretId, properties: { ReplicaRegions = [] } }, { call }) {
    await removeReplicas(SecretId, ReplicaRegions, call);
    await call('secretsmanager', 'DeleteSecret', { SecretId, ForceDeleteWithoutRecovery: true }, GONE);
  },
};
