import type {
  ReplicateSecretToRegionsRequest,
  ReplicateSecretToRegionsResponse,
} from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ReplicaService } from '../../replicas/replica.service.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { replicaRegions, secretId } from '../../secretsmanager.schemas.js';

@Injectable()
export class ReplicateSecretToRegionsHandler extends AbstractActionHandler<
  ReplicateSecretToRegionsRequest,
  ReplicateSecretToRegionsResponse
> {
  readonly action = SecretsManagerAction.ReplicateSecretToRegions;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId, AddReplicaRegions: replicaRegions.required() });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly replicas: ReplicaService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<ReplicateSecretToRegionsRequest>,
    context: RequestContext,
  ): Promise<ReplicateSecretToRegionsResponse> {
    const primary = await this.directory.changeable(input.SecretId, context);
    const { arn, replication } = await this.replicas.addRegions(primary, input, context);
    return { ARN: arn, ReplicationStatus: replication.ReplicationStatus };
  }
}
