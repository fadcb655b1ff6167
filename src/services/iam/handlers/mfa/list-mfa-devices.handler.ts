import type { ListMFADevicesRequest, ListMFADevicesResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { describeMfaDevice, MfaDeviceService } from '../../credentials/mfa-device.service.js';
import { entityName, paging } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class ListMfaDevicesHandler extends AbstractActionHandler<ListMFADevicesRequest, ListMFADevicesResponse> {
  readonly action = IamAction.ListMFADevices;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: entityName, ...paging });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly devices: MfaDeviceService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListMFADevicesRequest>,
    context: RequestContext,
  ): Promise<ListMFADevicesResponse> {
    const user = await this.directory.userOrCaller(input.UserName, context);
    const [devices, continuation] = await this.devices.listOf(user, input);
    return { MFADevices: devices.map((device) => describeMfaDevice(device, user)), ...continuation };
  }
}
