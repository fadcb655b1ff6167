import type { ListGrantsResponse, ListRetirableGrantsRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { GrantService } from '../../grants/grant.service.js';
import * as errors from '../../kms.errors.js';
import { grantPrincipal, paging, servicePrincipalName } from '../../kms.schemas.js';

@Injectable()
export class ListRetirableGrantsHandler extends AbstractActionHandler<ListRetirableGrantsRequest, ListGrantsResponse> {
  readonly action = KmsAction.ListRetirableGrants;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({
    RetiringPrincipal: grantPrincipal,
    RetiringServicePrincipal: servicePrincipalName,
    ...paging,
  });

  constructor(private readonly grants: GrantService) {
    super();
  }

  protected async handle(
    input: Valid<ListRetirableGrantsRequest>,
    context: RequestContext,
  ): Promise<ListGrantsResponse> {
    const { RetiringPrincipal, RetiringServicePrincipal } = input;
    const principal = RetiringPrincipal ?? RetiringServicePrincipal;
    if (!principal || (RetiringPrincipal && RetiringServicePrincipal)) {
      throw errors.validationError(
        'You must specify either RetiringPrincipal or RetiringServicePrincipal, but not both.',
      );
    }
    return this.grants.listRetirable(principal, context, input);
  }
}
