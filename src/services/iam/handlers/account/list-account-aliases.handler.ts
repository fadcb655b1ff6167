import type { ListAccountAliasesRequest, ListAccountAliasesResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { AccountService } from '../../account/account.service.js';
import { listAll } from '../../iam.paging.js';
import { paging } from '../../iam.schemas.js';

@Injectable()
export class ListAccountAliasesHandler extends AbstractActionHandler<
  ListAccountAliasesRequest,
  ListAccountAliasesResponse
> {
  readonly action = IamAction.ListAccountAliases;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ ...paging });

  constructor(private readonly accounts: AccountService) {
    super();
  }

  protected async handle(
    input: Valid<ListAccountAliasesRequest>,
    context: RequestContext,
  ): Promise<ListAccountAliasesResponse> {
    const { alias } = await this.accounts.settings(context);
    const [AccountAliases, continuation] = await listAll(input, alias ? [alias] : [], (name) => name);
    return { AccountAliases, ...continuation };
  }
}
