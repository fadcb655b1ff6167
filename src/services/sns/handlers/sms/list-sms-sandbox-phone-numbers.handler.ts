import type { ListSMSSandboxPhoneNumbersInput, ListSMSSandboxPhoneNumbersResult } from '@aws-sdk/client-sns';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, pageOf, type RequestContext } from '../../../../conventions/index.js';
import { SnsAction } from '../../../../generated/actions/sns.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SandboxService } from '../../sms/sandbox.service.js';
import { pageRequest } from '../../sns.paging.js';

@Injectable()
export class ListSmsSandboxPhoneNumbersHandler extends AbstractActionHandler<
  ListSMSSandboxPhoneNumbersInput,
  ListSMSSandboxPhoneNumbersResult
> {
  readonly action = SnsAction.ListSMSSandboxPhoneNumbers;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ MaxResults: integer({ min: 1, max: 100 }) });

  constructor(private readonly sandbox: SandboxService) {
    super();
  }

  protected async handle(
    input: Valid<ListSMSSandboxPhoneNumbersInput>,
    context: RequestContext,
  ): Promise<ListSMSSandboxPhoneNumbersResult> {
    const all = await this.sandbox.list(context);
    const page = await pageOf(pageRequest(input), (row) => row.phoneNumber, all);
    return {
      PhoneNumbers: page.items.map((row) => ({
        PhoneNumber: row.phoneNumber,
        Status: row.verified ? 'Verified' : 'Pending',
      })),
      NextToken: page.nextToken,
    };
  }
}
