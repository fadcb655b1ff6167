import type {
  RemoveRegionsFromReplicationRequest,
  RemoveRegionsFromReplicationResponse,
} from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, type RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ReplicaService } from '../../replicas/replica.service.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { regionName, secretId } from '../../secretsmanager.schemas.js';

@Injectable()
export class RemoveRegionsFromReplicationHandler extends AbstractActionHandler<
  RemoveRegionsFromReplicationRequest,
  RemoveRegionsFromReplicationResponse
> {
  readonly action = SecretsManagerAction.RemoveRegionsFromReplication;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({
    SecretId: secretId,
    RemoveReplicaRegions: listOf(regionName, { min: 1 }).required(),
  });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly replicas: ReplicaService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<RemoveRegionsFromReplicationRequest>,
    context: RequestContext,
  ): Promise<RemoveRegionsFromReplicationResponse> {
    const primary = await this.directory.changeable(input.SecretId, context);
    const { arn, replication } = await this.replicas.removeRegions(primary, input.RemoveReplicaRegions);
    return { ARN: arn, ReplicationStatus: replication.ReplicationStatus ?? [] };
  }
}
