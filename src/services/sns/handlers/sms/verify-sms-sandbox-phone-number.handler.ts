import type { VerifySMSSandboxPhoneNumberInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SandboxService } from '../../sms/sandbox.service.js';
import { sandboxPhoneNumber } from '../../sns.schemas.js';

@Injectable()
export class VerifySmsSandboxPhoneNumberHandler extends AbstractActionHandler<VerifySMSSandboxPhoneNumberInput, void> {
  readonly action = SnsAction.VerifySMSSandboxPhoneNumber;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({
    PhoneNumber: sandboxPhoneNumber,
    OneTimePassword: text({ min: 5, max: 8, pattern: /^[0-9]+$/ }).required(),
  });

  constructor(private readonly sandbox: SandboxService) {
    super();
  }

  protected async handle(input: Valid<VerifySMSSandboxPhoneNumberInput>, context: RequestContext): Promise<void> {
    await this.sandbox.verify(context, input.PhoneNumber, input.OneTimePassword);
  }
}
