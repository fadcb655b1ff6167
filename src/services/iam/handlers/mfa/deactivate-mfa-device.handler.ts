import type { DeactivateMFADeviceRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { MfaDeviceService } from '../../credentials/mfa-device.service.js';
import { entityName, serialNumber } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';

@Injectable()
export class DeactivateMfaDeviceHandler extends AbstractActionHandler<DeactivateMFADeviceRequest, void> {
  readonly action = IamAction.DeactivateMFADevice;
  override readonly access = { on: 'user' };
  readonly validator = Joi.object({ UserName: entityName, SerialNumber: serialNumber.required() });

  constructor(
    private readonly directory: IdentityDirectory,
    private readonly devices: MfaDeviceService,
  ) {
    super();
  }

  protected async handle(input: Valid<DeactivateMFADeviceRequest>, context: RequestContext): Promise<void> {
    const user = await this.directory.userOrCaller(input.UserName, context);
    await this.devices.deactivate(await this.devices.get(input.SerialNumber, context, user));
  }
}
