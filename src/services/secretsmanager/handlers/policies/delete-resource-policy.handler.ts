import type { DeleteResourcePolicyRequest, DeleteResourcePolicyResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { assertDefaultPolicy } from '../../secrets/resource-policy.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { SecretService } from '../../secrets/secret.service.js';
import { policyName, secretId } from '../../secretsmanager.schemas.js';

@Injectable()
export class DeleteResourcePolicyHandler extends AbstractActionHandler<
  DeleteResourcePolicyRequest,
  DeleteResourcePolicyResponse
> {
  readonly action = SecretsManagerAction.DeleteResourcePolicy;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId, PolicyName: policyName });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly secrets: SecretService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<DeleteResourcePolicyRequest>,
    context: RequestContext,
  ): Promise<DeleteResourcePolicyResponse> {
    const secret = await this.directory.changeable(input.SecretId, context);
    assertDefaultPolicy(input.PolicyName);
    await this.secrets.setPolicy(secret, null, context);
    return secret.identity;
  }
}
