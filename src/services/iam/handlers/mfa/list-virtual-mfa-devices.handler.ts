import type { ListVirtualMFADevicesRequest, ListVirtualMFADevicesResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { MfaDeviceService } from '../../credentials/mfa-device.service.js';
import { paging } from '../../iam.schemas.js';

@Injectable()
export class ListVirtualMfaDevicesHandler extends AbstractActionHandler<
  ListVirtualMFADevicesRequest,
  ListVirtualMFADevicesResponse
> {
  readonly action = IamAction.ListVirtualMFADevices;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ AssignmentStatus: oneOf('Assigned', 'Unassigned', 'Any'), ...paging });

  constructor(private readonly devices: MfaDeviceService) {
    super();
  }

  protected async handle(
    input: Valid<ListVirtualMFADevicesRequest>,
    context: RequestContext,
  ): Promise<ListVirtualMFADevicesResponse> {
    const [VirtualMFADevices, continuation] = await this.devices.listVirtual(context, input);
    return { VirtualMFADevices, ...continuation };
  }
}
