import type { AddTagsToResourceRequest } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../conventions/index.js';
import { SsmAction } from '../../../generated/actions/ssm.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { ParameterDirectory } from '../parameters/parameter-directory.js';
import { withTags } from '../parameters/parameter-tags.js';
import { ParameterService } from '../parameters/parameter.service.js';
import { taggedResource, tags } from '../ssm.schemas.js';

@Injectable()
export class AddTagsToResourceHandler extends AbstractActionHandler<AddTagsToResourceRequest, void> {
  readonly action = SsmAction.AddTagsToResource;
  override readonly access = { on: 'parameter' };
  readonly validator = Joi.object({ ...taggedResource, Tags: tags.required() });

  constructor(
    private readonly directory: ParameterDirectory,
    private readonly parameters: ParameterService,
  ) {
    super();
  }

  protected async handle(input: Valid<AddTagsToResourceRequest>, context: RequestContext): Promise<void> {
    const parameter = await this.directory.tagged(input, context);
    await this.parameters.setTags(parameter, withTags(parameter.tags, input.Tags, context));
  }
}
