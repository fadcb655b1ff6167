import Joi from 'joi';
import { unlessEmpty } from '../../../conventions/index.js';
import { name, string, strings, tags, type Tagged } from '../../../runtime/resources/properties.js';
import type { ResourceDefinition } from '../../../runtime/resources/resource-definition.js';
import { failure } from '../../../runtime/resources/resource.errors.js';
import { GONE, retagIn } from './identity.js';

interface DeviceProperties extends Tagged {
  VirtualMfaDeviceName?: string;
  Path?: string;
  Users: string[];
}

/** A device is given to a user by two of its codes, which a template cannot know. */
function assertUnassigned({ Users }: DeviceProperties): void {
  if (Users.length > 0) {
    throw failure(
      'local-aws does not implement the Users of a virtual MFA device. Leave the list empty, and call EnableMFADevice.',
    );
  }
}

export const virtualMfaDeviceResource: ResourceDefinition<DeviceProperties> = {
  schema: Joi.object({ VirtualMfaDeviceName: name, Path: string, Users: strings.required(), Tags: tags }),
  attributes: ['SerialNumber'],
  replacedBy: ['VirtualMfaDeviceName', 'Path'],
  namedBy: 'VirtualMfaDeviceName',
  isTaggable: true,

  async create(properties, { call, generateName }) {
    assertUnassigned(properties);
    const { VirtualMfaDeviceName: VirtualMFADeviceName = generateName(128), Path, Tags } = properties;
    const request = { VirtualMFADeviceName, Path, Tags: unlessEmpty(Tags) };
    const { VirtualMFADevice } = await call('iam', 'CreateVirtualMFADevice', request);
    const SerialNumber = VirtualMFADevice?.SerialNumber ?? '';
    return { physicalId: SerialNumber, attributes: { SerialNumber } };
  },

  async update(properties, { physicalId: SerialNumber, properties: before }, { call }) {
    assertUnassigned(properties);
    await retagIn('MFADevice', { SerialNumber }, properties.Tags, before.Tags, call);
  },

  delete: ({ physicalId: SerialNumber }, { call }) => call('iam', 'DeleteVirtualMFADevice', { SerialNumber }, GONE),
};
