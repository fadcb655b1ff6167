import type { ListPhoneNumbersOptedOutInput, ListPhoneNumbersOptedOutResponse } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { OptOutService } from '../../sms/opt-out.service.js';

@Injectable()
export class ListPhoneNumbersOptedOutHandler extends AbstractActionHandler<
  ListPhoneNumbersOptedOutInput,
  ListPhoneNumbersOptedOutResponse
> {
  readonly action = SnsAction.ListPhoneNumbersOptedOut;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  constructor(private readonly optOuts: OptOutService) {
    super();
  }

  protected async handle(
    input: Valid<ListPhoneNumbersOptedOutInput>,
    context: RequestContext,
  ): Promise<ListPhoneNumbersOptedOutResponse> {
    const { items, nextToken } = await this.optOuts.list(context, input.nextToken);
    return { phoneNumbers: items, nextToken };
  }
}
