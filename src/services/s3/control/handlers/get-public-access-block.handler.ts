import type { GetPublicAccessBlockOutput, GetPublicAccessBlockRequest } from '@aws-sdk/client-s3-control';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3ControlAction } from '../../../../generated/actions/s3control.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { AccountBlockService } from '../../access/account-block.service.js';
import * as errors from '../../s3.errors.js';
import { onAccount, ownAccount } from '../control-resources.js';

@Injectable()
export class GetPublicAccessBlockHandler extends AbstractActionHandler<
  GetPublicAccessBlockRequest,
  GetPublicAccessBlockOutput
> {
  readonly action = S3ControlAction.GetPublicAccessBlock;
  override readonly access = { action: 's3:GetAccountPublicAccessBlock', on: '*' };
  readonly validator = onAccount;

  constructor(private readonly accountBlocks: AccountBlockService) {
    super();
  }

  protected async handle(
    input: Valid<GetPublicAccessBlockRequest>,
    context: RequestContext,
  ): Promise<GetPublicAccessBlockOutput> {
    const AccountId = ownAccount(input, context);
    const block = await this.accountBlocks.find(AccountId);
    if (!block) {
      throw errors.notConfigured('publicAccessBlock', { AccountId });
    }
    return { PublicAccessBlockConfiguration: block };
  }
}
