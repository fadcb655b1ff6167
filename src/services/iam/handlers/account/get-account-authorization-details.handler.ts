import type {
  GetAccountAuthorizationDetailsRequest,
  GetAccountAuthorizationDetailsResponse,
} from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { AuthorizationDetailsService } from '../../account/authorization-details.service.js';
import { entityType, paging } from '../../iam.schemas.js';

@Injectable()
export class GetAccountAuthorizationDetailsHandler extends AbstractActionHandler<
  GetAccountAuthorizationDetailsRequest,
  GetAccountAuthorizationDetailsResponse
> {
  readonly action = IamAction.GetAccountAuthorizationDetails;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ Filter: listOf(entityType), ...paging });

  constructor(private readonly details: AuthorizationDetailsService) {
    super();
  }

  protected async handle(
    input: Valid<GetAccountAuthorizationDetailsRequest>,
    context: RequestContext,
  ): Promise<GetAccountAuthorizationDetailsResponse> {
    return this.details.page(context, input);
  }
}
