import type { ResyncMFADeviceRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { MfaDeviceService } from '../../credentials/mfa-device.service.js';
import { authenticationCode, entityName, serialNumber } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class ResyncMfaDeviceHandler extends AbstractActionHandler<ResyncMFADeviceRequest, void> {
  readonly action = IamAction.ResyncMFADevice;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({
    UserName: entityName.required(),
    SerialNumber: serialNumber.required(),
    AuthenticationCode1: authenticationCode.required(),
    AuthenticationCode2: authenticationCode.required(),
  });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly devices: MfaDeviceService,
  ) {
    super();
  }

  protected async handle(input: Valid<ResyncMFADeviceRequest>, context: RequestContext): Promise<void> {
    const user = await this.directory.get('user', input.UserName, context);
    await this.devices.resync(
      user,
      input.SerialNumber,
      [input.AuthenticationCode1, input.AuthenticationCode2],
      context,
    );
  }
}
