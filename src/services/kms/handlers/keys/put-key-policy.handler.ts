import type { PutKeyPolicyRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { KeyService } from '../../keys/key.service.js';
import { keyId, policy, policyName } from '../../kms.schemas.js';

@Injectable()
export class PutKeyPolicyHandler extends AbstractActionHandler<PutKeyPolicyRequest, void> {
  readonly action = KmsAction.PutKeyPolicy;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, PolicyName: policyName, Policy: policy.required() });

  constructor(
    private readonly keys: KeyService,
    private readonly directory: KeyDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<PutKeyPolicyRequest>, context: RequestContext): Promise<void> {
    await this.keys.setPolicy(await this.directory.changeable(input.KeyId, context), input, context);
  }
}
