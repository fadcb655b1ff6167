import type {
  ListPoliciesGrantingServiceAccessRequest,
  ListPoliciesGrantingServiceAccessResponse,
} from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, numericKey, text, type RequestContext } from '../../../../conventions/index.js';
import { IamAction } from '../../../../generated/actions/iam.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { listAll } from '../../iam.paging.js';
import { arn, paging } from '../../iam.schemas.js';
import { IdentityDirectory } from '../../identities/identity-directory.js';
import { policiesGranting } from '../../simulation/service-access.js';
import { SimulationService } from '../../simulation/simulation.service.js';

@Injectable()
export class ListPoliciesGrantingServiceAccessHandler extends AbstractActionHandler<
  ListPoliciesGrantingServiceAccessRequest,
  ListPoliciesGrantingServiceAccessResponse
> {
  readonly action = IamAction.ListPoliciesGrantingServiceAccess;
  override readonly access = { on: 'identityAtArn' };
  readonly validator = Joi.object({
    Arn: arn.required(),
    ServiceNamespaces: listOf(text({ min: 1, max: 64, pattern: /[\w-]*/ }), { min: 1, max: 200 }).required(),
    Marker: paging.Marker,
  });

  constructor(
    private readonly simulator: SimulationService,
    private readonly directory: IdentityDirectory,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ListPoliciesGrantingServiceAccessRequest>,
    context: RequestContext,
  ): Promise<ListPoliciesGrantingServiceAccessResponse> {
    const { identity } = await this.simulator.subjectFor(context, await this.directory.atArn(input.Arn, context));
    const [namespaces, continuation] = await listAll(input, [...input.ServiceNamespaces.entries()], ([index]) =>
      numericKey(index),
    );
    return {
      PoliciesGrantingServiceAccess: namespaces.map(([, ServiceNamespace]) => ({
        ServiceNamespace,
        Policies: policiesGranting(ServiceNamespace, identity),
      })),
      ...continuation,
    };
  }
}
