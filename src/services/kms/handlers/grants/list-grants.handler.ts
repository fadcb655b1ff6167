import type { ListGrantsRequest, ListGrantsResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { GrantService } from '../../grants/grant.service.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { grantId, grantPrincipal, keyId, paging, servicePrincipalName } from '../../kms.schemas.js';

@Injectable()
export class ListGrantsHandler extends AbstractActionHandler<ListGrantsRequest, ListGrantsResponse> {
  readonly action = KmsAction.ListGrants;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    GrantId: grantId,
    GranteePrincipal: grantPrincipal,
    GranteeServicePrincipal: servicePrincipalName,
    ...paging,
  });

  constructor(
    private readonly grants: GrantService,
    private readonly directory: KeyDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<ListGrantsRequest>, context: RequestContext): Promise<ListGrantsResponse> {
    return this.grants.listOn(await this.directory.byId(input.KeyId, context), input);
  }
}
