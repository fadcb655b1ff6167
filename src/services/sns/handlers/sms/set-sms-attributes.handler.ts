import type { SetSMSAttributesInput } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SmsSettingsService } from '../../sms/sms-settings.service.js';
import { attributeMap } from '../../sns.schemas.js';

@Injectable()
export class SetSmsAttributesHandler extends AbstractActionHandler<SetSMSAttributesInput, void> {
  readonly action = SnsAction.SetSMSAttributes;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ attributes: attributeMap });

  constructor(private readonly settings: SmsSettingsService) {
    super();
  }

  protected async handle(input: Valid<SetSMSAttributesInput>, context: RequestContext): Promise<void> {
    await this.settings.set(context, input.attributes);
  }
}
