import type {
  AssociateCrossAccountReplicaRequest,
  AssociateCrossAccountReplicaResponse,
} from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, text, type RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ReplicaService } from '../../replicas/replica.service.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { replicaArn, secretId } from '../../secretsmanager.schemas.js';

@Injectable()
export class AssociateCrossAccountReplicaHandler extends AbstractActionHandler<
  AssociateCrossAccountReplicaRequest,
  AssociateCrossAccountReplicaResponse
> {
  readonly action = SecretsManagerAction.AssociateCrossAccountReplica;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({
    SecretId: secretId,
    CrossAccountReplicaARN: replicaArn.required(),
    ReplicaRestriction: oneOf('SameOrg', 'NoRestriction'),
    ReplicationRoleARN: text({ min: 20, max: 2048 }),
  });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly replicas: ReplicaService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<AssociateCrossAccountReplicaRequest>,
    context: RequestContext,
  ): Promise<AssociateCrossAccountReplicaResponse> {
    const primary = await this.directory.changeable(input.SecretId, context);
    await this.replicas.associate(primary, input, context);
    return { ARN: primary.arn, CrossAccountReplicaARN: input.CrossAccountReplicaARN, ReplicationStatus: 'InSync' };
  }
}
