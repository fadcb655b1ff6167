import type { UnlabelParameterVersionRequest, UnlabelParameterVersionResult } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../conventions/index.js';
import { SsmAction } from '../../../generated/actions/ssm.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { LabelService } from '../parameters/label.service.js';
import { ParameterDirectory } from '../parameters/parameter-directory.js';
import { labels, parameterName } from '../ssm.schemas.js';

@Injectable()
export class UnlabelParameterVersionHandler extends AbstractActionHandler<
  UnlabelParameterVersionRequest,
  UnlabelParameterVersionResult
> {
  readonly action = SsmAction.UnlabelParameterVersion;
  override readonly access = { on: 'parameter' };
  readonly validator = Joi.object({ Name: parameterName, ParameterVersion: integer().required(), Labels: labels });

  constructor(
    private readonly labels: LabelService,
    private readonly directory: ParameterDirectory,
  ) {
    super();
  }

  protected async handle(
    input: Valid<UnlabelParameterVersionRequest>,
    context: RequestContext,
  ): Promise<UnlabelParameterVersionResult> {
    return this.labels.detach(await this.directory.get(input.Name, context), input);
  }
}
