import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { TagSet, type RequestContext, type Tag } from '../../../../conventions/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { tags } from '../../iam.schemas.js';
import { TagService } from '../../tagging/tag.service.js';
import { tagActions, tagTarget, type TagTarget } from '../../tagging/taggable-resources.js';

@Injectable()
export class TagResourceHandler extends AbstractActionHandler<TagTarget & { Tags: Tag[] }, void> {
  readonly action = tagActions((resource) => `Tag${resource}`);
  override readonly access = { on: 'named' };
  readonly validator = Joi.object({ ...tagTarget, Tags: tags.required() });

  constructor(private readonly tagging: TagService) {
    super();
  }

  protected async handle(input: Valid<TagTarget & { Tags: Tag[] }>, context: RequestContext): Promise<void> {
    await this.tagging.change(input, (current, identity) => current.with(TagSet.of(input.Tags), identity), context);
  }
}
