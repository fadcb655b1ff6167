import type { ListResourcePoliciesRequest, ListResourcePoliciesResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { pageOf, type RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { DEFAULT_POLICY_NAME } from '../../secrets/resource-policy.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { pageRequest } from '../../secretsmanager.paging.js';
import { paging, secretId } from '../../secretsmanager.schemas.js';

@Injectable()
export class ListResourcePoliciesHandler extends AbstractActionHandler<
  ListResourcePoliciesRequest,
  ListResourcePoliciesResponse
> {
  readonly action = SecretsManagerAction.ListResourcePolicies;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId, ...paging });

  constructor(private readonly directory: SecretDirectory) {
    super();
  }

  protected async handle(
    input: Valid<ListResourcePoliciesRequest>,
    context: RequestContext,
  ): Promise<ListResourcePoliciesResponse> {
    const secret = await this.directory.get(input.SecretId, context);
    secret.assertNotDeleted();
    const names = secret.row.policy === null ? [] : [DEFAULT_POLICY_NAME];
    const { items, nextToken } = await pageOf(pageRequest(input), (name) => name, names);
    return { ResourcePolicies: items.map((PolicyName) => ({ PolicyName })), NextToken: nextToken };
  }
}
