import type { DescribeKeyRequest, DescribeKeyResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { KeyService } from '../../keys/key.service.js';
import { grantTokens, keyId } from '../../kms.schemas.js';

@Injectable()
export class DescribeKeyHandler extends AbstractActionHandler<DescribeKeyRequest, DescribeKeyResponse> {
  readonly action = KmsAction.DescribeKey;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, GrantTokens: grantTokens });

  constructor(
    private readonly directory: KeyDirectory,
    private readonly keys: KeyService,
  ) {
    super();
  }

  protected async handle(input: Valid<DescribeKeyRequest>, context: RequestContext): Promise<DescribeKeyResponse> {
    const key = await this.directory.byIdOrAlias(input.KeyId, context);
    return { KeyMetadata: await this.keys.describe(key) };
  }
}
