import type {
  StopReplicationToReplicaRequest,
  StopReplicationToReplicaResponse,
} from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ReplicaService } from '../../replicas/replica.service.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { secretId } from '../../secretsmanager.schemas.js';

@Injectable()
export class StopReplicationToReplicaHandler extends AbstractActionHandler<
  StopReplicationToReplicaRequest,
  StopReplicationToReplicaResponse
> {
  readonly action = SecretsManagerAction.StopReplicationToReplica;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly replicas: ReplicaService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<StopReplicationToReplicaRequest>,
    context: RequestContext,
  ): Promise<StopReplicationToReplicaResponse> {
    const replica = await this.directory.get(input.SecretId, context);
    await this.replicas.promote(replica);
    return { ARN: replica.arn };
  }
}
