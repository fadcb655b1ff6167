import type { ValidateTemplateInput, ValidateTemplateOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { Config } from '../../../../platform/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { noTemplate } from '../../cloudformation.errors.js';
import { templateMembers } from '../../cloudformation.schemas.js';
import { hasAttribute } from '../../engine/resource-types.js';
import { TemplateReader } from '../../stacks/template-reader.js';
import { summariseTemplate } from '../../template/template-summary.js';

@Injectable()
export class ValidateTemplateHandler extends AbstractActionHandler<ValidateTemplateInput, ValidateTemplateOutput> {
  readonly action = CloudFormationAction.ValidateTemplate;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ ...templateMembers });
  override readonly transactional = false;

  constructor(
    private readonly reader: TemplateReader,
    private readonly config: Config,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ValidateTemplateInput>,
    context: RequestContext,
  ): Promise<ValidateTemplateOutput> {
    const body = await this.reader.template(input, context);
    if (body === undefined) {
      throw noTemplate();
    }
    const { Parameters, Description, Capabilities, CapabilitiesReason, DeclaredTransforms } = summariseTemplate(
      body,
      hasAttribute,
      this.config.settings.skipTypes,
    );
    return { Parameters, Description, Capabilities, CapabilitiesReason, DeclaredTransforms };
  }
}
