import type { GetSMSAttributesInput, GetSMSAttributesResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SmsSettingsService } from '../../sms/sms-settings.service.js';

@Injectable()
export class GetSmsAttributesHandler extends AbstractActionHandler<GetSMSAttributesInput, GetSMSAttributesResponse> {
  readonly action = SnsAction.GetSMSAttributes;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  constructor(private readonly settings: SmsSettingsService) {
    super();
  }

  protected async handle(
    input: Valid<GetSMSAttributesInput>,
    context: RequestContext,
  ): Promise<GetSMSAttributesResponse> {
    const names = input.attributes ?? [];
    const all = Object.entries(await this.settings.get(context));
    return { attributes: Object.fromEntries(all.filter(([name]) => names.length === 0 || names.includes(name))) };
  }
}
