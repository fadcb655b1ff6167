import type { PutPublicAccessBlockRequest } from '@aws-sdk/client-s3-control';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3ControlAction } from '../../../../generated/actions/s3control.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { AccountBlockService } from '../../access/account-block.service.js';
import { publicAccessBlock } from '../../s3.schemas.js';
import { onAccount, ownAccount } from '../control-resources.js';

@Injectable()
export class PutPublicAccessBlockHandler extends AbstractActionHandler<PutPublicAccessBlockRequest, void> {
  readonly action = S3ControlAction.PutPublicAccessBlock;
  override readonly access = { action: 's3:PutAccountPublicAccessBlock', on: '*' };
  readonly validator = onAccount.keys({ PublicAccessBlockConfiguration: publicAccessBlock.required() });

  constructor(private readonly accountBlocks: AccountBlockService) {
    super();
  }

  protected async handle(input: Valid<PutPublicAccessBlockRequest>, context: RequestContext): Promise<void> {
    await this.accountBlocks.save(ownAccount(input, context), input.PublicAccessBlockConfiguration);
  }
}
