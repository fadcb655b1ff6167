import type { LabelParameterVersionRequest, LabelParameterVersionResult } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../conventions/index.js';
import { SsmAction } from '../../../generated/actions/ssm.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { LabelService } from '../parameters/label.service.js';
import { ParameterDirectory } from '../parameters/parameter-directory.js';
import { labels, parameterName } from '../ssm.schemas.js';

@Injectable()
export class LabelParameterVersionHandler extends AbstractActionHandler<
  LabelParameterVersionRequest,
  LabelParameterVersionResult
> {
  readonly action = SsmAction.LabelParameterVersion;
  override readonly access = { on: 'parameter' };
  readonly validator = Joi.object({ Name: parameterName, ParameterVersion: integer(), Labels: labels });

  constructor(
    private readonly labels: LabelService,
    private readonly directory: ParameterDirectory,
  ) {
    super();
  }

  protected async handle(
    input: Valid<LabelParameterVersionRequest>,
    context: RequestContext,
  ): Promise<LabelParameterVersionResult> {
    return this.labels.attach(await this.directory.get(input.Name, context), input);
  }
}
