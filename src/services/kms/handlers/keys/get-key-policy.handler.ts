import type { GetKeyPolicyRequest, GetKeyPolicyResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { keyId, policyName } from '../../kms.schemas.js';

@Injectable()
export class GetKeyPolicyHandler extends AbstractActionHandler<GetKeyPolicyRequest, GetKeyPolicyResponse> {
  readonly action = KmsAction.GetKeyPolicy;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, PolicyName: policyName });

  constructor(private readonly directory: KeyDirectory) {
    super();
  }

  protected async handle(input: Valid<GetKeyPolicyRequest>, context: RequestContext): Promise<GetKeyPolicyResponse> {
    const key = await this.directory.own(input.KeyId, context);
    return { Policy: key.row.policy, PolicyName: 'default' };
  }
}
