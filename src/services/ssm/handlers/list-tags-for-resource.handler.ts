import type { ListTagsForResourceRequest, ListTagsForResourceResult } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../conventions/index.js';
import { SsmAction } from '../../../generated/actions/ssm.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { ParameterDirectory } from '../parameters/parameter-directory.js';
import { taggedResource } from '../ssm.schemas.js';

@Injectable()
export class ListTagsForResourceHandler extends AbstractActionHandler<
  ListTagsForResourceRequest,
  ListTagsForResourceResult
> {
  readonly action = SsmAction.ListTagsForResource;
  override readonly access = { on: 'parameter' };
  readonly validator = Joi.object(taggedResource);

  constructor(private readonly directory: ParameterDirectory) {
    super();
  }

  protected async handle(
    input: Valid<ListTagsForResourceRequest>,
    context: RequestContext,
  ): Promise<ListTagsForResourceResult> {
    const parameter = await this.directory.tagged(input, context);
    return { TagList: parameter.tags.toList() };
  }
}
