import type { ListResourceTagsRequest, ListResourceTagsResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { MAX_TAGS, pageOf, type RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { describeTags } from '../../keys/key-tags.js';
import { markerOf, pageRequest } from '../../kms.paging.js';
import { keyId, paging } from '../../kms.schemas.js';

@Injectable()
export class ListResourceTagsHandler extends AbstractActionHandler<ListResourceTagsRequest, ListResourceTagsResponse> {
  readonly action = KmsAction.ListResourceTags;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, ...paging });

  constructor(private readonly directory: KeyDirectory) {
    super();
  }

  protected async handle(
    input: Valid<ListResourceTagsRequest>,
    context: RequestContext,
  ): Promise<ListResourceTagsResponse> {
    const key = await this.directory.own(input.KeyId, context);
    const page = await pageOf(pageRequest(input, MAX_TAGS), ({ TagKey }) => TagKey, describeTags(key.tags));
    return { Tags: page.items, ...markerOf(page) };
  }
}
