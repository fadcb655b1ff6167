import Joi from 'joi';
import { globalArn, parseArn, unlessEmpty, type Scope, type Tag } from '../../../conventions/index.js';
import {
  differs,
  document,
  flag,
  found,
  retag,
  string,
  tags,
  type Document,
  type Tagged,
} from '../../../runtime/resources/properties.js';
import type { Call, ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { failure } from '../../../runtime/resources/resource.errors.js';

interface KeyState {
  Enabled: boolean;
  EnableKeyRotation: boolean;
  RotationPeriodInDays?: number;
}

interface KeyProperties extends Tagged, KeyState {
  Description: string;
  KeyPolicy?: Document;
  BypassPolicyLockoutSafetyCheck?: boolean;
  KeySpec: string;
  KeyUsage: string;
  MultiRegion: boolean;
  Origin: string;
  PendingWindowInDays?: number;
}

const IMMUTABLE = ['KeySpec', 'KeyUsage', 'MultiRegion', 'Origin'] as const;

const pendingWindow = Joi.number().integer().min(7).max(30);

const kmsTags = (all: Tag[]): object[] => all.map(({ Key, Value }) => ({ TagKey: Key, TagValue: Value }));

function defaultPolicy(scope: Scope): object {
  const Principal = { AWS: globalArn('iam', scope, 'root') };
  const statement = { Sid: 'Enable IAM User Permissions', Effect: 'Allow', Principal, Action: 'kms:*', Resource: '*' };
  return { Version: '2012-10-17', Id: 'key-default-1', Statement: [statement] };
}

/** Rotation can be changed only while the key is enabled. */
async function changeState(KeyId: string, after: KeyState, before: KeyState, call: Call): Promise<void> {
  const { EnableKeyRotation, RotationPeriodInDays } = after;
  if (after.Enabled && !before.Enabled) {
    await call('kms', 'EnableKey', { KeyId });
  }
  if (EnableKeyRotation && (!before.EnableKeyRotation || RotationPeriodInDays !== before.RotationPeriodInDays)) {
    await call('kms', 'EnableKeyRotation', { KeyId, RotationPeriodInDays });
  }
  if (!EnableKeyRotation && before.EnableKeyRotation) {
    await call('kms', 'DisableKeyRotation', { KeyId });
  }
  if (!after.Enabled && before.Enabled) {
    await call('kms', 'DisableKey', { KeyId });
  }
}

export const keyResource = {
  schema: Joi.object({
    Description: string.default(''),
    KeyPolicy: document,
    BypassPolicyLockoutSafetyCheck: flag,
    Enabled: flag.default(true),
    EnableKeyRotation: flag.default(false),
    RotationPeriodInDays: Joi.number().integer(),
    KeySpec: string.default('SYMMETRIC_DEFAULT'),
    KeyUsage: string.default('ENCRYPT_DECRYPT'),
    MultiRegion: flag.default(false),
    Origin: string.default('AWS_KMS'),
    PendingWindowInDays: pendingWindow,
    Tags: tags,
  }),
  attributes: ['Arn', 'KeyId'],
  replacedBy: [],
  isTaggable: true,

  async create(properties, { call }) {
    const { Enabled, EnableKeyRotation, RotationPeriodInDays, PendingWindowInDays, KeyPolicy, Tags, ...key } =
      properties;
    const { KeyMetadata } = await call('kms', 'CreateKey', {
      ...key,
      Policy: KeyPolicy,
      Tags: unlessEmpty(kmsTags(Tags)),
    });
    const { KeyId = '', Arn = '' } = KeyMetadata ?? {};
    await changeState(
      KeyId,
      properties,
      { Enabled: Enabled || key.Origin !== 'EXTERNAL', EnableKeyRotation: false },
      call,
    );
    return { physicalId: KeyId, attributes: { Arn, KeyId } };
  },

  async find(idOrAlias, { call }) {
    const { KeyMetadata } = (await call('kms', 'DescribeKey', { KeyId: idOrAlias }, ['NotFoundException'])) ?? {};
    const { KeyId, KeySpec, KeyUsage, Description } = KeyMetadata ?? {};
    return KeyId === undefined ? undefined : found(KeyId, { KeySpec, KeyUsage, Description });
  },

  async update(properties, { physicalId: KeyId, properties: before }, { call, stack }) {
    const { Description, KeyPolicy: Policy = defaultPolicy(stack), BypassPolicyLockoutSafetyCheck } = properties;
    const fixed = IMMUTABLE.find((property) => properties[property] !== before[property]);
    if (fixed) {
      throw failure(`You cannot change the value of the ${fixed} property of a KMS key.`);
    }
    if (Description !== before.Description) {
      await call('kms', 'UpdateKeyDescription', { KeyId, Description });
    }
    if (differs(properties.KeyPolicy, before.KeyPolicy)) {
      await call('kms', 'PutKeyPolicy', { KeyId, PolicyName: 'default', Policy, BypassPolicyLockoutSafetyCheck });
    }
    await changeState(KeyId, properties, before, call);
    await retag(
      properties.Tags,
      before.Tags,
      (added) => call('kms', 'TagResource', { KeyId, Tags: kmsTags(added) }),
      (TagKeys) => call('kms', 'UntagResource', { KeyId, TagKeys }),
    );
  },

  delete: ({ physicalId: KeyId, properties: { PendingWindowInDays } }, { call }) =>
    call('kms', 'ScheduleKeyDeletion', { KeyId, PendingWindowInDays }, [
      'NotFoundException',
      'KMSInvalidStateException',
    ]),
} satisfies ResourceDefinition<KeyProperties>;

/** Once made, a replica is changed and deleted as any key is. */
export const replicaKeyResource: ResourceDefinition<KeyProperties & { PrimaryKeyArn: string }> = {
  ...keyResource,
  schema: Joi.object({
    PrimaryKeyArn: string.required(),
    Description: string.default(''),
    KeyPolicy: document.required(),
    Enabled: flag.default(true),
    PendingWindowInDays: pendingWindow,
    Tags: tags,
  }),
  replacedBy: ['PrimaryKeyArn'],

  async create(properties, { call, callIn, stack }) {
    const { PrimaryKeyArn, Description, KeyPolicy: Policy, Tags } = properties;
    const request = {
      KeyId: PrimaryKeyArn,
      ReplicaRegion: stack.region,
      Description,
      Policy,
      Tags: unlessEmpty(kmsTags(Tags)),
    };
    const inPrimaryRegion = callIn(parseArn(PrimaryKeyArn)?.region ?? stack.region);
    const { ReplicaKeyMetadata } = await inPrimaryRegion('kms', 'ReplicateKey', request);
    const { KeyId = '', Arn = '' } = ReplicaKeyMetadata ?? {};
    await changeState(KeyId, properties, { Enabled: true, EnableKeyRotation: false }, call);
    return { physicalId: KeyId, attributes: { Arn, KeyId } };
  },
};
