import type { RestoreTableFromBackupInput, RestoreTableFromBackupOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BackupService } from '../../backups/backup.service.js';
import { backupArn, resourceName } from '../../dynamodb.schemas.js';
import {
  billingMode,
  encryption,
  globalIndex,
  localIndex,
  throughputMembers,
  vectorIndexesOnly,
} from '../../tables/table.schemas.js';
import { TableService } from '../../tables/table.service.js';

@Injectable()
export class RestoreTableFromBackupHandler extends AbstractActionHandler<
  RestoreTableFromBackupInput,
  RestoreTableFromBackupOutput
> {
  readonly action = DynamoDbAction.RestoreTableFromBackup;
  override readonly access = [
    { on: 'backup' },
    {
      action: [
        'dynamodb:Scan',
        'dynamodb:Query',
        'dynamodb:GetItem',
        'dynamodb:PutItem',
        'dynamodb:UpdateItem',
        'dynamodb:DeleteItem',
        'dynamodb:BatchWriteItem',
      ],
      on: 'table',
    },
  ];
  readonly validator = Joi.object({
    TargetTableName: resourceName.required(),
    BackupArn: backupArn.required(),
    BillingModeOverride: billingMode,
    GlobalSecondaryIndexOverride: listOf(globalIndex),
    LocalSecondaryIndexOverride: listOf(localIndex),
    ProvisionedThroughputOverride: throughputMembers.ProvisionedThroughput,
    OnDemandThroughputOverride: throughputMembers.OnDemandThroughput,
    SSESpecificationOverride: encryption,
    VectorIndexOverride: vectorIndexesOnly,
  });

  constructor(
    private readonly backups: BackupService,
    private readonly tables: TableService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<RestoreTableFromBackupInput>,
    context: RequestContext,
  ): Promise<RestoreTableFromBackupOutput> {
    const table = await this.backups.restore(await this.backups.atArn(input.BackupArn, context), input, context);
    return { TableDescription: await this.tables.describe(table, 'CREATING') };
  }
}
