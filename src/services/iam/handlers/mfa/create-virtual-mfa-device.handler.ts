import type { CreateVirtualMFADeviceRequest, CreateVirtualMFADeviceResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { MfaDeviceService } from '../../credentials/mfa-device.service.js';
import { path, tags } from '../../iam.schemas.js';

@Injectable()
export class CreateVirtualMfaDeviceHandler extends AbstractActionHandler<
  CreateVirtualMFADeviceRequest,
  CreateVirtualMFADeviceResponse
> {
  readonly action = IamAction.CreateVirtualMFADevice;
  override readonly access = [{ on: 'mfaDevice' }, { action: 'iam:TagMFADevice', on: 'mfaDevice', when: 'Tags' }];
  readonly validator = Joi.object({
    VirtualMFADeviceName: text({ min: 1, pattern: /[\w+=,.@-]+/ }).required(),
    Path: path,
    Tags: tags,
  });

  constructor(private readonly devices: MfaDeviceService) {
    super();
  }

  protected async handle(
    input: Valid<CreateVirtualMFADeviceRequest>,
    context: RequestContext,
  ): Promise<CreateVirtualMFADeviceResponse> {
    return { VirtualMFADevice: await this.devices.createVirtual(input, context) };
  }
}
