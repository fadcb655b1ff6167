import type { ListUserTagsResponse } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { listAll, type Paging } from '../../iam.paging.js';
import { paging } from '../../iam.schemas.js';
import { TagService } from '../../tagging/tag.service.js';
import { tagActions, tagTarget, type TagTarget } from '../../tagging/taggable-resources.js';

@Injectable()
export class ListResourceTagsHandler extends AbstractActionHandler<TagTarget & Paging, ListUserTagsResponse> {
  readonly action = tagActions((resource) => `List${resource}Tags`);
  override readonly access = { on: 'named' };
  readonly validator = Joi.object({ ...tagTarget, ...paging });

  constructor(private readonly tagging: TagService) {
    super();
  }

  protected async handle(input: Valid<TagTarget & Paging>, context: RequestContext): Promise<ListUserTagsResponse> {
    const all = await this.tagging.read(input, context);
    const [Tags, continuation] = await listAll(input, all.toList(), ({ Key }) => Key);
    return { Tags, ...continuation };
  }
}
