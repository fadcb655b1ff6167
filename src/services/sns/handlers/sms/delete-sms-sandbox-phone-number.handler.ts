import type { DeleteSMSSandboxPhoneNumberInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SandboxService } from '../../sms/sandbox.service.js';
import { sandboxPhoneNumber } from '../../sns.schemas.js';

@Injectable()
export class DeleteSmsSandboxPhoneNumberHandler extends AbstractActionHandler<DeleteSMSSandboxPhoneNumberInput, void> {
  readonly action = SnsAction.DeleteSMSSandboxPhoneNumber;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ PhoneNumber: sandboxPhoneNumber });

  constructor(private readonly sandbox: SandboxService) {
    super();
  }

  protected async handle(input: Valid<DeleteSMSSandboxPhoneNumberInput>, context: RequestContext): Promise<void> {
    await this.sandbox.remove(context, input.PhoneNumber);
  }
}
