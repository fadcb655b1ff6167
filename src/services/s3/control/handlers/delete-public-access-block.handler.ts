import type { DeletePublicAccessBlockRequest } from '@aws-sdk/client-s3-control';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3ControlAction } from '../../../../generated/actions/s3control.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { AccountBlockService } from '../../access/account-block.service.js';
import { onAccount, ownAccount } from '../control-resources.js';

@Injectable()
export class DeletePublicAccessBlockHandler extends AbstractActionHandler<DeletePublicAccessBlockRequest, void> {
  readonly action = S3ControlAction.DeletePublicAccessBlock;
  override readonly access = { action: 's3:PutAccountPublicAccessBlock', on: '*' };
  readonly validator = onAccount;

  constructor(private readonly accountBlocks: AccountBlockService) {
    super();
  }

  protected async handle(input: Valid<DeletePublicAccessBlockRequest>, context: RequestContext): Promise<void> {
    await this.accountBlocks.delete(ownAccount(input, context));
  }
}
