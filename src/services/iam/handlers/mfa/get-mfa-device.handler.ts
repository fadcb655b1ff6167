import type { GetMFADeviceRequest, GetMFADeviceResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { describeMfaDevice, MfaDeviceService } from '../../credentials/mfa-device.service.js';
import { serialNumber, shortName } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class GetMfaDeviceHandler extends AbstractActionHandler<GetMFADeviceRequest, GetMFADeviceResponse> {
  readonly action = IamAction.GetMFADevice;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: shortName, SerialNumber: serialNumber.required() });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly devices: MfaDeviceService,
  ) {
    super();
  }

  protected async handle(input: Valid<GetMFADeviceRequest>, context: RequestContext): Promise<GetMFADeviceResponse> {
    const user = await this.directory.userOrCaller(input.UserName, context);
    return describeMfaDevice(await this.devices.get(input.SerialNumber, context, user), user);
  }
}
