import type { DeleteVirtualMFADeviceRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { MfaDeviceService } from '../../credentials/mfa-device.service.js';
import { serialNumber } from '../../iam.schemas.js';

@Injectable()
export class DeleteVirtualMfaDeviceHandler extends AbstractActionHandler<DeleteVirtualMFADeviceRequest, void> {
  readonly action = IamAction.DeleteVirtualMFADevice;
  override readonly access = { on: 'mfaDevice' };
  readonly validator = Joi.object({ SerialNumber: serialNumber.required() });

  constructor(private readonly devices: MfaDeviceService) {
    super();
  }

  protected async handle(input: Valid<DeleteVirtualMFADeviceRequest>, context: RequestContext): Promise<void> {
    await this.devices.deleteVirtual(input.SerialNumber, context);
  }
}
