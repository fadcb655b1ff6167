import { Module } from '@nestjs/common';
import { serviceModule } from '../../runtime/index.js';
import { PrismaModule } from '../../storage/prisma.service.js';
import { DeleteResourcePolicyHandler } from './handlers/policies/delete-resource-policy.handler.js';
import { GetResourcePolicyHandler } from './handlers/policies/get-resource-policy.handler.js';
import { ListResourcePoliciesHandler } from './handlers/policies/list-resource-policies.handler.js';
import { PutResourcePolicyHandler } from './handlers/policies/put-resource-policy.handler.js';
import { ValidateResourcePolicyHandler } from './handlers/policies/validate-resource-policy.handler.js';
import { AssociateCrossAccountReplicaHandler } from './handlers/replicas/associate-cross-account-replica.handler.js';
import { DisassociateCrossAccountReplicaHandler } from './handlers/replicas/disassociate-cross-account-replica.handler.js';
import { RemoveRegionsFromReplicationHandler } from './handlers/replicas/remove-regions-from-replication.handler.js';
import { ReplicateSecretToRegionsHandler } from './handlers/replicas/replicate-secret-to-regions.handler.js';
import { StopReplicationToReplicaHandler } from './handlers/replicas/stop-replication-to-replica.handler.js';
import { CancelRotateSecretHandler } from './handlers/rotation/cancel-rotate-secret.handler.js';
import { RotateSecretOnScheduleHandler } from './handlers/rotation/rotate-secret-on-schedule.handler.js';
import { RotateSecretHandler } from './handlers/rotation/rotate-secret.handler.js';
import { CompleteSecretDeletionHandler } from './handlers/secrets/complete-secret-deletion.handler.js';
import { CreateSecretHandler } from './handlers/secrets/create-secret.handler.js';
import { DeleteSecretHandler } from './handlers/secrets/delete-secret.handler.js';
import { DescribeSecretHandler } from './handlers/secrets/describe-secret.handler.js';
import { ListSecretsHandler } from './handlers/secrets/list-secrets.handler.js';
import { RestoreSecretHandler } from './handlers/secrets/restore-secret.handler.js';
import { TagResourceHandler } from './handlers/secrets/tag-resource.handler.js';
import { UntagResourceHandler } from './handlers/secrets/untag-resource.handler.js';
import { UpdateSecretHandler } from './handlers/secrets/update-secret.handler.js';
import { BatchGetSecretValueHandler } from './handlers/versions/batch-get-secret-value.handler.js';
import { GetRandomPasswordHandler } from './handlers/versions/get-random-password.handler.js';
import { GetSecretValueHandler } from './handlers/versions/get-secret-value.handler.js';
import { ListSecretVersionIdsHandler } from './handlers/versions/list-secret-version-ids.handler.js';
import { PutSecretValueHandler } from './handlers/versions/put-secret-value.handler.js';
import { UpdateSecretVersionStageHandler } from './handlers/versions/update-secret-version-stage.handler.js';
import { ReplicaService } from './replicas/replica.service.js';
import { RotationService } from './rotation/rotation.service.js';
import { DeletionService } from './secrets/deletion.service.js';
import { SecretDirectory } from './secrets/secret-directory.js';
import { SecretRowService } from './secrets/secret-row.service.js';
import { SecretSearch } from './secrets/secret-search.js';
import { SecretService } from './secrets/secret.service.js';
import { SecretsManagerAccess } from './secretsmanager.access.js';
import { ValueCipher } from './versions/value-cipher.js';
import { ValueReader } from './versions/value-reader.js';
import { VersionRowService } from './versions/version-row.service.js';
import { VersionService } from './versions/version.service.js';

@Module(
  serviceModule({
    service: 'secretsmanager',
    access: SecretsManagerAccess,
    imports: [PrismaModule],
    providers: [
      DeletionService,
      ReplicaService,
      RotationService,
      SecretDirectory,
      SecretRowService,
      SecretSearch,
      SecretService,
      ValueCipher,
      ValueReader,
      VersionRowService,
      VersionService,
    ],
    handlers: [
      AssociateCrossAccountReplicaHandler,
      BatchGetSecretValueHandler,
      CancelRotateSecretHandler,
      CompleteSecretDeletionHandler,
      CreateSecretHandler,
      DeleteResourcePolicyHandler,
      DeleteSecretHandler,
      DescribeSecretHandler,
      DisassociateCrossAccountReplicaHandler,
      GetRandomPasswordHandler,
      GetResourcePolicyHandler,
      GetSecretValueHandler,
      ListResourcePoliciesHandler,
      ListSecretVersionIdsHandler,
      ListSecretsHandler,
      PutResourcePolicyHandler,
      PutSecretValueHandler,
      RemoveRegionsFromReplicationHandler,
      ReplicateSecretToRegionsHandler,
      RestoreSecretHandler,
      RotateSecretHandler,
      RotateSecretOnScheduleHandler,
      StopReplicationToReplicaHandler,
      TagResourceHandler,
      UntagResourceHandler,
      UpdateSecretHandler,
      UpdateSecretVersionStageHandler,
      ValidateResourcePolicyHandler,
    ],
  }),
)
export class SecretsManagerModule {}
