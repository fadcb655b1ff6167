import type { DeleteAccountAliasRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { AccountService } from '../../account/account.service.js';
import { accountAlias } from '../../iam.schemas.js';

@Injectable()
export class DeleteAccountAliasHandler extends AbstractActionHandler<DeleteAccountAliasRequest, void> {
  readonly action = IamAction.DeleteAccountAlias;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ AccountAlias: accountAlias.required() });

  constructor(private readonly accounts: AccountService) {
    super();
  }

  protected async handle(input: Valid<DeleteAccountAliasRequest>, context: RequestContext): Promise<void> {
    await this.accounts.deleteAlias(context, input.AccountAlias);
  }
}
