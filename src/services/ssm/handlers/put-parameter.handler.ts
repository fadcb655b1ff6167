import type { PutParameterRequest, PutParameterResult } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, text, type RequestContext } from '../../../conventions/index.js';
import { SsmAction } from '../../../generated/actions/ssm.js';
import { AbstractActionHandler, type Valid } from '../../../runtime/index.js';
import { ParameterService } from '../parameters/parameter.service.js';
import { parameterName, tags } from '../ssm.schemas.js';

@Injectable()
export class PutParameterHandler extends AbstractActionHandler<PutParameterRequest, PutParameterResult> {
  readonly action = SsmAction.PutParameter;
  override readonly access = [{ on: 'parameter' }, { action: 'ssm:AddTagsToResource', on: 'parameter', when: 'Tags' }];
  readonly validator = Joi.object({
    Name: parameterName,
    Value: text({ min: 1 }).required(),
    Description: text({ max: 1024 }),
    Type: oneOf('SecureString', 'StringList', 'String'),
    KeyId: text({ min: 1, max: 256, pattern: /^([a-zA-Z0-9:/_-]+)$/ }),
    AllowedPattern: text({ max: 1024 }),
    Tags: tags,
    Tier: oneOf('Standard', 'Advanced', 'Intelligent-Tiering'),
    Policies: text({ min: 1, max: 4096 }),
    DataType: text({ max: 128 }),
  });

  constructor(private readonly parameters: ParameterService) {
    super();
  }

  protected async handle(input: Valid<PutParameterRequest>, context: RequestContext): Promise<PutParameterResult> {
    const { Version, Tier } = await this.parameters.put(input, context);
    return { Version, Tier };
  }
}
