import type { PutResourcePolicyRequest, PutResourcePolicyResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { isPublicPolicy } from '../../../../policy/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { assertDefaultPolicy, DEFAULT_POLICY_NAME, parseSecretPolicy } from '../../secrets/resource-policy.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { SecretService } from '../../secrets/secret.service.js';
import * as errors from '../../secretsmanager.errors.js';
import { policyName, resourcePolicy, secretId } from '../../secretsmanager.schemas.js';

@Injectable()
export class PutResourcePolicyHandler extends AbstractActionHandler<
  PutResourcePolicyRequest,
  PutResourcePolicyResponse
> {
  readonly action = SecretsManagerAction.PutResourcePolicy;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId, PolicyName: policyName, ResourcePolicy: resourcePolicy });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly secrets: SecretService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<PutResourcePolicyRequest>,
    context: RequestContext,
  ): Promise<PutResourcePolicyResponse> {
    const secret = await this.directory.changeable(input.SecretId, context);
    assertDefaultPolicy(input.PolicyName);
    const policy = parseSecretPolicy(input.ResourcePolicy);
    if (input.BlockPublicPolicy && isPublicPolicy(policy)) {
      throw errors.publicPolicy();
    }
    await this.secrets.setPolicy(secret, input.ResourcePolicy, context);
    return { ...secret.identity, PolicyName: DEFAULT_POLICY_NAME };
  }
}
