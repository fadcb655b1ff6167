import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, MAX_TAGS, type RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { tagKey } from '../../iam.schemas.js';
import { TagService } from '../../tagging/tag.service.js';
import { tagActions, tagTarget, type TagTarget } from '../../tagging/taggable-resources.js';

@Injectable()
export class UntagResourceHandler extends AbstractActionHandler<TagTarget & { TagKeys: string[] }, void> {
  readonly action = tagActions((resource) => `Untag${resource}`);
  override readonly access = { on: 'named' };
  readonly validator = Joi.object({ ...tagTarget, TagKeys: listOf(tagKey, { max: MAX_TAGS }).required() });

  constructor(private readonly tagging: TagService) {
    super();
  }

  protected async handle(input: Valid<TagTarget & { TagKeys: string[] }>, context: RequestContext): Promise<void> {
    await this.tagging.change(input, (current, identity) => current.without(input.TagKeys, identity), context);
  }
}
