import type { EnableMFADeviceRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { MfaDeviceService } from '../../credentials/mfa-device.service.js';
import { authenticationCode, entityName, serialNumber } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class EnableMfaDeviceHandler extends AbstractActionHandler<EnableMFADeviceRequest, void> {
  readonly action = IamAction.EnableMFADevice;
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

  protected async handle(input: Valid<EnableMFADeviceRequest>, context: RequestContext): Promise<void> {
    const user = await this.directory.get('user', input.UserName, context);
    await this.devices.enable(
      user,
      input.SerialNumber,
      [input.AuthenticationCode1, input.AuthenticationCode2],
      context,
    );
  }
}
