import type { GetResourcePolicyRequest, GetResourcePolicyResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { DEFAULT_POLICY_NAME } from '../../secrets/resource-policy.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import * as errors from '../../secretsmanager.errors.js';
import { policyName, secretId } from '../../secretsmanager.schemas.js';

@Injectable()
export class GetResourcePolicyHandler extends AbstractActionHandler<
  GetResourcePolicyRequest,
  GetResourcePolicyResponse
> {
  readonly action = SecretsManagerAction.GetResourcePolicy;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId, PolicyName: policyName });

  constructor(private readonly directory: SecretDirectory) {
    super();
  }

  protected async handle(
    input: Valid<GetResourcePolicyRequest>,
    context: RequestContext,
  ): Promise<GetResourcePolicyResponse> {
    const { SecretId, PolicyName = DEFAULT_POLICY_NAME } = input;
    const secret = await this.directory.get(SecretId, context);
    secret.assertNotDeleted();
    if (PolicyName !== DEFAULT_POLICY_NAME) {
      throw errors.notFound('resource policy.');
    }
    return { ...secret.identity, PolicyName, ResourcePolicy: secret.row.policy ?? undefined };
  }
}
