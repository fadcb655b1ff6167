import type { GetAccountPasswordPolicyResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler } from '../../../../runtime/index.js';
import { AccountService } from '../../account/account.service.js';
import * as errors from '../../iam.errors.js';

@Injectable()
export class GetAccountPasswordPolicyHandler extends AbstractActionHandler<object, GetAccountPasswordPolicyResponse> {
  readonly action = IamAction.GetAccountPasswordPolicy;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  constructor(private readonly accounts: AccountService) {
    super();
  }

  protected async handle(_input: object, context: RequestContext): Promise<GetAccountPasswordPolicyResponse> {
    const policy = await this.accounts.passwordPolicy(context);
    if (!policy) {
      throw errors.noSuchEntity(`The Password Policy with domain name ${context.accountId} cannot be found.`);
    }
    return { PasswordPolicy: policy };
  }
}
