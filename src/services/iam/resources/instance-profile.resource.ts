import Joi from 'joi';
import { missingFrom, name, string, strings } from '../../../runtime/resources/properties.js';
import type { Call, ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { GONE } from './identity.js';

async function changeRoles(
  InstanceProfileName: string,
  after: string[],
  before: string[],
  call: Call,
): Promise<undefined> {
  for (const RoleName of missingFrom(after, before)) {
    await call('iam', 'RemoveRoleFromInstanceProfile', { InstanceProfileName, RoleName }, GONE);
  }
  for (const RoleName of missingFrom(before, after)) {
    await call('iam', 'AddRoleToInstanceProfile', { InstanceProfileName, RoleName });
  }
}

export const instanceProfileResource: ResourceDefinition<{
  InstanceProfileName?: string;
  Path?: string;
  Roles: string[];
}> = {
  schema: Joi.object({ InstanceProfileName: name, Path: string, Roles: strings.required() }),
  attributes: ['Arn'],
  replacedBy: ['InstanceProfileName', 'Path'],
  namedBy: 'InstanceProfileName',

  async create(properties, { call, generateName }) {
    const { InstanceProfileName = generateName(128), Path, Roles } = properties;
    const { InstanceProfile } = await call('iam', 'CreateInstanceProfile', {
      InstanceProfileName,
      Path,
    });
    await changeRoles(InstanceProfileName, Roles, [], call);
    return { physicalId: InstanceProfileName, attributes: { Arn: InstanceProfile?.Arn ?? '' } };
  },

  update: ({ Roles }, { physicalId, properties }, { call }) => changeRoles(physicalId, Roles, properties.Roles, call),

  async delete({ physicalId: InstanceProfileName, properties }, { call }) {
    await changeRoles(InstanceProfileName, [], properties.Roles, call);
    await call('iam', 'DeleteInstanceProfile', { InstanceProfileName }, GONE);
  },
};
