import type { ListKeysRequest, ListKeysResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, oneOf, type RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyService } from '../../keys/key.service.js';
import { markerOf } from '../../kms.paging.js';
import { paging } from '../../kms.schemas.js';

@Injectable()
export class ListKeysHandler extends AbstractActionHandler<ListKeysRequest, ListKeysResponse> {
  readonly action = KmsAction.ListKeys;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({
    ResourceOwners: listOf(oneOf('SELF', 'OTHER_ACCOUNTS_VIA_RAM'), { min: 1, max: 2 }),
    ...paging,
  });

  constructor(private readonly keys: KeyService) {
    super();
  }

  protected async handle(input: Valid<ListKeysRequest>, context: RequestContext): Promise<ListKeysResponse> {
    // There is no Resource Access Manager, so no other account has shared a key through it.
    if (input.ResourceOwners?.includes('SELF') === false) {
      return { Keys: [], Truncated: false };
    }
    const page = await this.keys.list(context, input);
    return { Keys: page.items.map(({ keyId, arn }) => ({ KeyId: keyId, KeyArn: arn })), ...markerOf(page) };
  }
}
