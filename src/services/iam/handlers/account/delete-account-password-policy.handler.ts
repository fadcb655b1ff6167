import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler } from '../../../../runtime/index.js';
import { AccountService } from '../../account/account.service.js';
import * as errors from '../../iam.errors.js';

@Injectable()
export class DeleteAccountPasswordPolicyHandler extends AbstractActionHandler<object, void> {
  readonly action = IamAction.DeleteAccountPasswordPolicy;
  override readonly access = { on: '*' };
  readonly validator = Joi.object();

  constructor(private readonly accounts: AccountService) {
    super();
  }

  protected async handle(_input: object, context: RequestContext): Promise<void> {
    if (!(await this.accounts.passwordPolicy(context))) {
      throw errors.notFound('account policy', 'PasswordPolicy');
    }
    await this.accounts.save(context, { passwordPolicy: null });
  }
}
