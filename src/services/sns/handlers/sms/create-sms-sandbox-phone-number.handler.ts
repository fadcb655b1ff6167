import type { CreateSMSSandboxPhoneNumberInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, type RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SandboxService } from '../../sms/sandbox.service.js';
import { sandboxPhoneNumber } from '../../sns.schemas.js';

@Injectable()
export class CreateSmsSandboxPhoneNumberHandler extends AbstractActionHandler<CreateSMSSandboxPhoneNumberInput, void> {
  readonly action = SnsAction.CreateSMSSandboxPhoneNumber;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({
    PhoneNumber: sandboxPhoneNumber,
    LanguageCode: oneOf(
      'en-US',
      'en-GB',
      'es-419',
      'es-ES',
      'de-DE',
      'fr-CA',
      'fr-FR',
      'it-IT',
      'ja-JP',
      'pt-BR',
      'kr-KR',
      'zh-CN',
      'zh-TW',
    ),
  });

  constructor(private readonly sandbox: SandboxService) {
    super();
  }

  protected async handle(input: Valid<CreateSMSSandboxPhoneNumberInput>, context: RequestContext): Promise<void> {
    await this.sandbox.add(input.PhoneNumber, context);
  }
}
