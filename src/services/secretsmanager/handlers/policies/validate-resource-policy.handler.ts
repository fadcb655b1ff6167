import type { ValidateResourcePolicyRequest, ValidateResourcePolicyResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { isPublicPolicy } from '../../../../policy/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { parseSecretPolicy } from '../../secrets/resource-policy.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { anySecretId, resourcePolicy } from '../../secretsmanager.schemas.js';

@Injectable()
export class ValidateResourcePolicyHandler extends AbstractActionHandler<
  ValidateResourcePolicyRequest,
  ValidateResourcePolicyResponse
> {
  readonly action = SecretsManagerAction.ValidateResourcePolicy;
  override readonly access = {
    action: ['secretsmanager:ValidateResourcePolicy', 'secretsmanager:PutResourcePolicy'],
    on: 'secret',
  };
  readonly validator = Joi.object({ SecretId: anySecretId, ResourcePolicy: resourcePolicy });

  constructor(private readonly directory: SecretDirectory) {
    super();
  }

  protected async handle(
    input: Valid<ValidateResourcePolicyRequest>,
    context: RequestContext,
  ): Promise<ValidateResourcePolicyResponse> {
    if (input.SecretId !== undefined) {
      await this.directory.get(input.SecretId, context);
    }
    if (!isPublicPolicy(parseSecretPolicy(input.ResourcePolicy))) {
      return { PolicyValidationPassed: true, ValidationErrors: [] };
    }
    const finding = {
      CheckName: 'BlockPublicPolicyCheck',
      ErrorMessage: 'The resource policy grants broad access to the secret.',
    };
    return { PolicyValidationPassed: false, ValidationErrors: [finding] };
  }
}
