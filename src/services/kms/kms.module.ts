import { Module } from '@nestjs/common';
import { serviceModule } from '../../runtime/index.js';
import { PrismaModule } from '../../storage/prisma.service.js';
import { AliasService } from './aliases/alias.service.js';
import { MaterialGenerator } from './cryptography/material-generator.js';
import { GrantService } from './grants/grant.service.js';
import { CreateAliasHandler } from './handlers/aliases/create-alias.handler.js';
import { DeleteAliasHandler } from './handlers/aliases/delete-alias.handler.js';
import { ListAliasesHandler } from './handlers/aliases/list-aliases.handler.js';
import { UpdateAliasHandler } from './handlers/aliases/update-alias.handler.js';
import { CreateGrantHandler } from './handlers/grants/create-grant.handler.js';
import { ListGrantsHandler } from './handlers/grants/list-grants.handler.js';
import { ListRetirableGrantsHandler } from './handlers/grants/list-retirable-grants.handler.js';
import { RetireGrantHandler } from './handlers/grants/retire-grant.handler.js';
import { RevokeGrantHandler } from './handlers/grants/revoke-grant.handler.js';
import { CancelKeyDeletionHandler } from './handlers/keys/cancel-key-deletion.handler.js';
import { CompleteKeyDeletionHandler } from './handlers/keys/complete-key-deletion.handler.js';
import { CreateKeyHandler } from './handlers/keys/create-key.handler.js';
import { DescribeKeyHandler } from './handlers/keys/describe-key.handler.js';
import { DisableKeyHandler } from './handlers/keys/disable-key.handler.js';
import { EnableKeyHandler } from './handlers/keys/enable-key.handler.js';
import { GetKeyLastUsageHandler } from './handlers/keys/get-key-last-usage.handler.js';
import { GetKeyPolicyHandler } from './handlers/keys/get-key-policy.handler.js';
import { ListKeyPoliciesHandler } from './handlers/keys/list-key-policies.handler.js';
import { ListKeysHandler } from './handlers/keys/list-keys.handler.js';
import { ListResourceTagsHandler } from './handlers/keys/list-resource-tags.handler.js';
import { PutKeyPolicyHandler } from './handlers/keys/put-key-policy.handler.js';
import { ReplicateKeyHandler } from './handlers/keys/replicate-key.handler.js';
import { ScheduleKeyDeletionHandler } from './handlers/keys/schedule-key-deletion.handler.js';
import { TagResourceHandler } from './handlers/keys/tag-resource.handler.js';
import { UntagResourceHandler } from './handlers/keys/untag-resource.handler.js';
import { UpdateKeyDescriptionHandler } from './handlers/keys/update-key-description.handler.js';
import { UpdatePrimaryRegionHandler } from './handlers/keys/update-primary-region.handler.js';
import { DeleteImportedKeyMaterialHandler } from './handlers/materials/delete-imported-key-material.handler.js';
import { DisableKeyRotationHandler } from './handlers/materials/disable-key-rotation.handler.js';
import { EnableKeyRotationHandler } from './handlers/materials/enable-key-rotation.handler.js';
import { ExpireKeyMaterialHandler } from './handlers/materials/expire-key-material.handler.js';
import { GetKeyRotationStatusHandler } from './handlers/materials/get-key-rotation-status.handler.js';
import { GetParametersForImportHandler } from './handlers/materials/get-parameters-for-import.handler.js';
import { ImportKeyMaterialHandler } from './handlers/materials/import-key-material.handler.js';
import { ListKeyRotationsHandler } from './handlers/materials/list-key-rotations.handler.js';
import { RotateKeyOnDemandHandler } from './handlers/materials/rotate-key-on-demand.handler.js';
import { RotateKeyOnScheduleHandler } from './handlers/materials/rotate-key-on-schedule.handler.js';
import { DecapsulateHandler } from './handlers/operations/decapsulate.handler.js';
import { DecryptHandler } from './handlers/operations/decrypt.handler.js';
import { DeriveSharedSecretHandler } from './handlers/operations/derive-shared-secret.handler.js';
import { EncapsulateHandler } from './handlers/operations/encapsulate.handler.js';
import { EncryptHandler } from './handlers/operations/encrypt.handler.js';
import { GenerateDataKeyPairWithoutPlaintextHandler } from './handlers/operations/generate-data-key-pair-without-plaintext.handler.js';
import { GenerateDataKeyPairHandler } from './handlers/operations/generate-data-key-pair.handler.js';
import { GenerateDataKeyWithoutPlaintextHandler } from './handlers/operations/generate-data-key-without-plaintext.handler.js';
import { GenerateDataKeyHandler } from './handlers/operations/generate-data-key.handler.js';
import { GenerateMacHandler } from './handlers/operations/generate-mac.handler.js';
import { GenerateRandomHandler } from './handlers/operations/generate-random.handler.js';
import { GetPublicKeyHandler } from './handlers/operations/get-public-key.handler.js';
import { ReEncryptHandler } from './handlers/operations/re-encrypt.handler.js';
import { SignHandler } from './handlers/operations/sign.handler.js';
import { VerifyMacHandler } from './handlers/operations/verify-mac.handler.js';
import { VerifyHandler } from './handlers/operations/verify.handler.js';
import { DeletionService } from './keys/deletion.service.js';
import { KeyDirectory } from './keys/key-directory.js';
import { KeyRowService } from './keys/key-row.service.js';
import { KeyService } from './keys/key.service.js';
import { ManagedKeyService } from './keys/managed-key.service.js';
import { ReplicaService } from './keys/replica.service.js';
import { KmsAccess } from './kms.access.js';
import { kmsDialect } from './kms.dialect.js';
import { ImportTokenService } from './materials/import-token.service.js';
import { ImportService } from './materials/import.service.js';
import { RotationService } from './materials/rotation.service.js';
import { CipherService } from './operations/cipher.service.js';
import { DataKeyService } from './operations/data-key.service.js';
import { KeyOperations } from './operations/key-operations.js';
import { SqlUsageStore, UsageStore } from './operations/usage.store.js';

@Module(
  serviceModule({
    service: 'kms',
    dialect: kmsDialect,
    access: KmsAccess,
    imports: [PrismaModule],
    providers: [
      { provide: UsageStore, useClass: SqlUsageStore },
      AliasService,
      CipherService,
      DataKeyService,
      DeletionService,
      GrantService,
      ImportService,
      ImportTokenService,
      KeyDirectory,
      KeyOperations,
      KeyRowService,
      KeyService,
      ManagedKeyService,
      MaterialGenerator,
      ReplicaService,
      RotationService,
    ],
    handlers: [
      CancelKeyDeletionHandler,
      CompleteKeyDeletionHandler,
      CreateAliasHandler,
      CreateGrantHandler,
      CreateKeyHandler,
      DecapsulateHandler,
      DecryptHandler,
      DeleteAliasHandler,
      DeleteImportedKeyMaterialHandler,
      DeriveSharedSecretHandler,
      DescribeKeyHandler,
      DisableKeyHandler,
      DisableKeyRotationHandler,
      EnableKeyHandler,
      EnableKeyRotationHandler,
      EncapsulateHandler,
      EncryptHandler,
      ExpireKeyMaterialHandler,
      GenerateDataKeyHandler,
      GenerateDataKeyPairHandler,
      GenerateDataKeyPairWithoutPlaintextHandler,
      GenerateDataKeyWithoutPlaintextHandler,
      GenerateMacHandler,
      GenerateRandomHandler,
      GetKeyLastUsageHandler,
      GetKeyPolicyHandler,
      GetKeyRotationStatusHandler,
      GetParametersForImportHandler,
      GetPublicKeyHandler,
      ImportKeyMaterialHandler,
      ListAliasesHandler,
      ListGrantsHandler,
      ListKeyPoliciesHandler,
      ListKeyRotationsHandler,
      ListKeysHandler,
      ListResourceTagsHandler,
      ListRetirableGrantsHandler,
      PutKeyPolicyHandler,
      ReEncryptHandler,
      ReplicateKeyHandler,
      RetireGrantHandler,
      RevokeGrantHandler,
      RotateKeyOnDemandHandler,
      RotateKeyOnScheduleHandler,
      ScheduleKeyDeletionHandler,
      SignHandler,
      TagResourceHandler,
      UntagResourceHandler,
      UpdateAliasHandler,
      UpdateKeyDescriptionHandler,
      UpdatePrimaryRegionHandler,
      VerifyHandler,
      VerifyMacHandler,
    ],
  }),
)
export class KmsModule {}
