import type { SetSecurityTokenServicePreferencesRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { AccountService } from '../../account/account.service.js';

@Injectable()
export class SetSecurityTokenServicePreferencesHandler extends AbstractActionHandler<
  SetSecurityTokenServicePreferencesRequest,
  void
> {
  readonly action = IamAction.SetSecurityTokenServicePreferences;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ GlobalEndpointTokenVersion: oneOf('v1Token', 'v2Token').required() });

  constructor(private readonly accounts: AccountService) {
    super();
  }

  protected async handle(
    input: Valid<SetSecurityTokenServicePreferencesRequest>,
    context: RequestContext,
  ): Promise<void> {
    await this.accounts.save(context, { tokenVersion: input.GlobalEndpointTokenVersion === 'v2Token' ? 2 : 1 });
  }
}
