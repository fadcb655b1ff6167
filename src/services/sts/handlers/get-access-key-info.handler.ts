import type { GetAccessKeyInfoRequest, GetAccessKeyInfoResponse } from '@aws-sdk/client-sts';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { IssuedKeyStore } from '../../../access/index.js';
import { text, type RequestContext } from '../../../conventions/index.js';
import { StsAction } from '../../../generated/actions/sts.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';

@Injectable()
export class GetAccessKeyInfoHandler extends AbstractActionHandler<GetAccessKeyInfoRequest, GetAccessKeyInfoResponse> {
  readonly action = StsAction.GetAccessKeyInfo;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ AccessKeyId: text({ min: 16, max: 128, pattern: /[\w]*/ }).required() });

  constructor(private readonly keys: IssuedKeyStore) {
    super();
  }

  protected async handle(
    input: Valid<GetAccessKeyInfoRequest>,
    context: RequestContext,
  ): Promise<GetAccessKeyInfoResponse> {
    const key = await this.keys.find(input.AccessKeyId);
    return { Account: key?.principal.accountId ?? context.accountId };
  }
}
