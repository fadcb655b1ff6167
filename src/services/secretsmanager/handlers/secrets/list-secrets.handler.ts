import type { ListSecretsRequest, ListSecretsResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, type RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { SecretSearch } from '../../secrets/secret-search.js';
import { filters, paging } from '../../secretsmanager.schemas.js';

@Injectable()
export class ListSecretsHandler extends AbstractActionHandler<ListSecretsRequest, ListSecretsResponse> {
  readonly action = SecretsManagerAction.ListSecrets;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({
    Filters: filters,
    SortOrder: oneOf('asc', 'desc'),
    SortBy: oneOf('created-date', 'last-accessed-date', 'last-changed-date', 'name'),
    ...paging,
  });

  constructor(private readonly search: SecretSearch) {
    super();
  }

  protected async handle(input: Valid<ListSecretsRequest>, context: RequestContext): Promise<ListSecretsResponse> {
    const { items, nextToken } = await this.search.list(context, input);
    return { SecretList: items.map((secret) => secret.summarise()), NextToken: nextToken };
  }
}
