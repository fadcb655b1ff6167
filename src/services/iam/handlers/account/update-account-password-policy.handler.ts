import type { UpdateAccountPasswordPolicyRequest } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { AccountService } from '../../account/account.service.js';

@Injectable()
export class UpdateAccountPasswordPolicyHandler extends AbstractActionHandler<
  UpdateAccountPasswordPolicyRequest,
  void
> {
  readonly action = IamAction.UpdateAccountPasswordPolicy;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({
    MinimumPasswordLength: integer({ min: 6, max: 128 }),
    PasswordReusePrevention: integer({ min: 1, max: 24 }),
    MaxPasswordAge: integer({ min: 1, max: 1095 }),
  });

  constructor(private readonly accounts: AccountService) {
    super();
  }

  protected async handle(input: Valid<UpdateAccountPasswordPolicyRequest>, context: RequestContext): Promise<void> {
    await this.accounts.setPasswordPolicy(context, input);
  }
}
