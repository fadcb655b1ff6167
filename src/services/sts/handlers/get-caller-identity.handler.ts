import type { GetCallerIdentityRequest, GetCallerIdentityResponse } from '@aws-sdk/client-sts';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../conventions/index.js';
import { StsAction } from '../../../generated/actions/sts.js';
import { AbstractActionHandler } from '../../../runtime/index.js';

@Injectable()
export class GetCallerIdentityHandler extends AbstractActionHandler<
  GetCallerIdentityRequest,
  GetCallerIdentityResponse
> {
  readonly action = StsAction.GetCallerIdentity;
  override readonly access = [];
  readonly validator = Joi.object();

  protected async handle(_input: object, { principal }: RequestContext): Promise<GetCallerIdentityResponse> {
    return { Account: principal.accountId, Arn: principal.arn, UserId: principal.userId };
  }
}
