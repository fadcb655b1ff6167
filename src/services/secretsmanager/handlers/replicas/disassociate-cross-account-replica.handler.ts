import type {
  DisassociateCrossAccountReplicaRequest,
  DisassociateCrossAccountReplicaResponse,
} from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ReplicaService } from '../../replicas/replica.service.js';
import { SecretDirectory } from '../../secrets/secret-directory.js';
import { replicaArn, secretId } from '../../secretsmanager.schemas.js';

@Injectable()
export class DisassociateCrossAccountReplicaHandler extends AbstractActionHandler<
  DisassociateCrossAccountReplicaRequest,
  DisassociateCrossAccountReplicaResponse
> {
  readonly action = SecretsManagerAction.DisassociateCrossAccountReplica;
  override readonly access = { on: 'secret' };
  readonly validator = Joi.object({ SecretId: secretId, CrossAccountReplicaARN: replicaArn.required() });

  constructor(
    private readonly directory: SecretDirectory,
    private readonly replicas: ReplicaService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<DisassociateCrossAccountReplicaRequest>,
    context: RequestContext,
  ): Promise<DisassociateCrossAccountReplicaResponse> {
    const primary = await this.directory.changeable(input.SecretId, context);
    await this.replicas.disassociate(primary, input.CrossAccountReplicaARN);
    return { ARN: primary.arn, CrossAccountReplicaARN: input.CrossAccountReplicaARN };
  }
}
