import Joi from 'joi';
import { differs, document, missingFrom, name, string, type Document } from '../../../runtime/resources/properties.js';
import type { Attributes, Call, ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { callOn, GONE, holders, identitiesOf, type Holders } from './identity.js';

interface ManagedPolicyProperties extends Holders {
  ManagedPolicyName?: string;
  PolicyDocument: Document;
  Description?: string;
  Path?: string;
}

const MAX_VERSIONS = 5;
const DESCRIBED = [
  'AttachmentCount',
  'CreateDate',
  'DefaultVersionId',
  'IsAttachable',
  'PermissionsBoundaryUsageCount',
  'PolicyId',
  'UpdateDate',
] as const;

async function changeHolders(PolicyArn: string, after: Holders, before: Holders, call: Call): Promise<void> {
  for (const identity of missingFrom(identitiesOf(after), identitiesOf(before))) {
    await callOn(identity, call)('Detach%Policy', { PolicyArn }, GONE);
  }
  for (const identity of missingFrom(identitiesOf(before), identitiesOf(after))) {
    await callOn(identity, call)('Attach%Policy', { PolicyArn });
  }
}

/** Keeps the default version and the newest `kept` others. */
async function pruneVersions(PolicyArn: string, kept: number, call: Call): Promise<void> {
  const { Versions = [] } = (await call('iam', 'ListPolicyVersions', { PolicyArn }, GONE)) ?? {};
  const numbers = Versions.filter(({ IsDefaultVersion }) => !IsDefaultVersion).map(({ VersionId }) =>
    Number(VersionId?.slice(1)),
  );
  for (const number of numbers.sort((left, right) => right - left).slice(kept)) {
    await call('iam', 'DeletePolicyVersion', { PolicyArn, VersionId: `v${number}` });
  }
}

async function attributesOf(PolicyArn: string, call: Call): Promise<Attributes> {
  const { Policy = {} } = await call('iam', 'GetPolicy', { PolicyArn });
  const textOf = (value: Date | string | number | boolean = ''): string =>
    value instanceof Date ? value.toISOString() : String(value);
  return { PolicyArn, ...Object.fromEntries(DESCRIBED.map((attribute) => [attribute, textOf(Policy[attribute])])) };
}

export const managedPolicyResource: ResourceDefinition<ManagedPolicyProperties> = {
  schema: Joi.object({
    ManagedPolicyName: name,
    PolicyDocument: document.required(),
    Description: string,
    Path: string,
    ...holders,
  }),
  attributes: ['PolicyArn', ...DESCRIBED],
  changingAttributes: ['AttachmentCount', 'DefaultVersionId', 'PermissionsBoundaryUsageCount', 'UpdateDate'],
  replacedBy: ['ManagedPolicyName', 'Description', 'Path'],
  namedBy: 'ManagedPolicyName',

  async create(properties, { call, generateName }) {
    const { ManagedPolicyName: PolicyName = generateName(128), PolicyDocument, Description, Path } = properties;
    const { Policy } = await call('iam', 'CreatePolicy', {
      PolicyName,
      PolicyDocument,
      Description,
      Path,
    });
    const arn = Policy?.Arn ?? '';
    await changeHolders(arn, properties, {}, call);
    return { physicalId: arn, attributes: await attributesOf(arn, call) };
  },

  async update(properties, { physicalId: PolicyArn, properties: before }, { call }) {
    const { PolicyDocument } = properties;
    if (differs(PolicyDocument, before.PolicyDocument)) {
      await pruneVersions(PolicyArn, MAX_VERSIONS - 2, call);
      await call('iam', 'CreatePolicyVersion', { PolicyArn, PolicyDocument, SetAsDefault: true });
    }
    await changeHolders(PolicyArn, properties, before, call);
    return attributesOf(PolicyArn, call);
  },

  async delete({ physicalId: PolicyArn, properties }, { call }) {
    await changeHolders(PolicyArn, {}, properties, call);
    await pruneVersions(PolicyArn, 0, call);
    await call('iam', 'DeletePolicy', { PolicyArn }, GONE);
  },
};
