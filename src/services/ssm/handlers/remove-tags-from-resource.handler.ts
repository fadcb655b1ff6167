import type { RemoveTagsFromResourceRequest } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, type RequestContext } from '../../../conventions/index.js';
import { SsmAction } from '../../../generated/actions/ssm.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { ParameterDirectory } from '../parameters/parameter-directory.js';
import { ParameterService } from '../parameters/parameter.service.js';
import { taggedResource, tagKey } from '../ssm.schemas.js';

@Injectable()
export class RemoveTagsFromResourceHandler extends AbstractActionHandler<RemoveTagsFromResourceRequest, void> {
  readonly action = SsmAction.RemoveTagsFromResource;
  override readonly access = { on: 'parameter' };
  readonly validator = Joi.object({ ...taggedResource, TagKeys: listOf(tagKey).required() });

  constructor(
    private readonly directory: ParameterDirectory,
    private readonly parameters: ParameterService,
  ) {
    super();
  }

  protected async handle(input: Valid<RemoveTagsFromResourceRequest>, context: RequestContext): Promise<void> {
    const parameter = await this.directory.tagged(input, context);
    await this.parameters.setTags(parameter, parameter.tags.without(input.TagKeys));
  }
}
