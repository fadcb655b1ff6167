import { Module } from '@nestjs/common';
import { serviceModule } from '../../runtime/index.js';
import { PrismaModule } from '../../storage/prisma.service.js';
import { DynamoDbAccess } from './access/dynamodb.access.js';
import { BackupService } from './backups/backup.service.js';
import { dynamoDbDialect } from './dynamodb.dialect.js';
import { ExpiryTimer } from './expiry/expiry-timer.js';
import { ExpiryService } from './expiry/expiry.service.js';
import { CreateBackupHandler } from './handlers/backups/create-backup.handler.js';
import { DeleteBackupHandler } from './handlers/backups/delete-backup.handler.js';
import { DescribeBackupHandler } from './handlers/backups/describe-backup.handler.js';
import { DescribeContinuousBackupsHandler } from './handlers/backups/describe-continuous-backups.handler.js';
import { ListBackupsHandler } from './handlers/backups/list-backups.handler.js';
import { RestoreTableFromBackupHandler } from './handlers/backups/restore-table-from-backup.handler.js';
import { UpdateContinuousBackupsHandler } from './handlers/backups/update-continuous-backups.handler.js';
import { BatchGetItemHandler } from './handlers/items/batch-get-item.handler.js';
import { BatchWriteItemHandler } from './handlers/items/batch-write-item.handler.js';
import { DeleteItemHandler } from './handlers/items/delete-item.handler.js';
import { GetItemHandler } from './handlers/items/get-item.handler.js';
import { PutItemHandler } from './handlers/items/put-item.handler.js';
import { QueryHandler } from './handlers/items/query.handler.js';
import { ScanHandler } from './handlers/items/scan.handler.js';
import { TransactGetItemsHandler } from './handlers/items/transact-get-items.handler.js';
import { TransactWriteItemsHandler } from './handlers/items/transact-write-items.handler.js';
import { UpdateItemHandler } from './handlers/items/update-item.handler.js';
import { BatchExecuteStatementHandler } from './handlers/partiql/batch-execute-statement.handler.js';
import { ExecuteStatementHandler } from './handlers/partiql/execute-statement.handler.js';
import { ExecuteTransactionHandler } from './handlers/partiql/execute-transaction.handler.js';
import { DeleteResourcePolicyHandler } from './handlers/settings/delete-resource-policy.handler.js';
import { DescribeTimeToLiveHandler } from './handlers/settings/describe-time-to-live.handler.js';
import { GetResourcePolicyHandler } from './handlers/settings/get-resource-policy.handler.js';
import { ListTagsOfResourceHandler } from './handlers/settings/list-tags-of-resource.handler.js';
import { PutResourcePolicyHandler } from './handlers/settings/put-resource-policy.handler.js';
import { TagResourceHandler } from './handlers/settings/tag-resource.handler.js';
import { UntagResourceHandler } from './handlers/settings/untag-resource.handler.js';
import { UpdateTimeToLiveHandler } from './handlers/settings/update-time-to-live.handler.js';
import { CreateTableHandler } from './handlers/tables/create-table.handler.js';
import { DeleteTableHandler } from './handlers/tables/delete-table.handler.js';
import { DescribeEndpointsHandler } from './handlers/tables/describe-endpoints.handler.js';
import { DescribeLimitsHandler } from './handlers/tables/describe-limits.handler.js';
import { DescribeTableHandler } from './handlers/tables/describe-table.handler.js';
import { ListTablesHandler } from './handlers/tables/list-tables.handler.js';
import { UpdateTableHandler } from './handlers/tables/update-table.handler.js';
import { ExpireItemsHandler } from './handlers/timers/expire-items.handler.js';
import { TrimStreamHandler } from './handlers/timers/trim-stream.handler.js';
import { Indexer } from './items/indexer.js';
import { ItemReader } from './items/item-reader.js';
import { ItemWriter } from './items/item-writer.js';
import { ItemStore, SqlItemStore } from './items/item.store.js';
import { SearchService } from './items/search.service.js';
import { WriteService } from './items/write.service.js';
import { StatementBatchService } from './partiql/statement-batch.service.js';
import { StatementService } from './partiql/statement.service.js';
import { PolicyService } from './policies/policy.service.js';
import { RecordStore, SqlRecordStore } from './streams/record.store.js';
import { StreamDirectory } from './streams/stream-directory.js';
import { StreamRecorder } from './streams/stream-recorder.js';
import { StreamRowService } from './streams/stream-row.service.js';
import { StreamService } from './streams/stream.service.js';
import { TableDirectory } from './tables/table-directory.js';
import { TableRowService } from './tables/table-row.service.js';
import { TableService } from './tables/table.service.js';
import { RequestTokenStore, SqlRequestTokenStore } from './transactions/request-token.store.js';
import { TransactionService } from './transactions/transaction.service.js';

@Module(
  serviceModule({
    service: 'dynamodb',
    dialect: dynamoDbDialect,
    access: DynamoDbAccess,
    imports: [PrismaModule],
    providers: [
      { provide: ItemStore, useClass: SqlItemStore },
      { provide: RecordStore, useClass: SqlRecordStore },
      { provide: RequestTokenStore, useClass: SqlRequestTokenStore },
      BackupService,
      ExpiryService,
      ExpiryTimer,
      Indexer,
      ItemReader,
      ItemWriter,
      PolicyService,
      SearchService,
      StatementBatchService,
      StatementService,
      StreamDirectory,
      StreamRowService,
      StreamRecorder,
      StreamService,
      TableDirectory,
      TableRowService,
      TableService,
      TransactionService,
      WriteService,
    ],
    handlers: [
      BatchExecuteStatementHandler,
      BatchGetItemHandler,
      BatchWriteItemHandler,
      CreateBackupHandler,
      CreateTableHandler,
      DeleteBackupHandler,
      DeleteItemHandler,
      DeleteResourcePolicyHandler,
      DeleteTableHandler,
      DescribeBackupHandler,
      DescribeContinuousBackupsHandler,
      DescribeEndpointsHandler,
      DescribeLimitsHandler,
      DescribeTableHandler,
      DescribeTimeToLiveHandler,
      ExecuteStatementHandler,
      ExecuteTransactionHandler,
      ExpireItemsHandler,
      GetItemHandler,
      GetResourcePolicyHandler,
      ListBackupsHandler,
      ListTablesHandler,
      ListTagsOfResourceHandler,
      PutItemHandler,
      PutResourcePolicyHandler,
      QueryHandler,
      RestoreTableFromBackupHandler,
      ScanHandler,
      TagResourceHandler,
      TransactGetItemsHandler,
      TransactWriteItemsHandler,
      TrimStreamHandler,
      UntagResourceHandler,
      UpdateContinuousBackupsHandler,
      UpdateItemHandler,
      UpdateTableHandler,
      UpdateTimeToLiveHandler,
    ],
  }),
)
export class DynamoDbModule {}
