import type { ParameterizedStatement, WriteRequest } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import { resourcePolicy, type AccessRules, type Finder, type Resource } from '../../../access/index.js';
import type { RequestContext } from '../../../conventions/index.js';
import type { ContextValues } from '../../../policy/index.js';
import type { Valid } from '../../../runtime/index.js';
import { bindStatement } from '../partiql/bound-statement.js';
import { policyIn } from '../policies/resource-policy.js';
import { StreamDirectory } from '../streams/stream-directory.js';
import { addressOf, TableDirectory } from '../tables/table-directory.js';
import { tableArn } from '../tables/table.entity.js';
import { itemKeys, statementKeys, type ItemRequest } from './item-keys.js';
import { anyOfTable, streamResource } from './streams.access.js';

type Statement = Valid<ParameterizedStatement>;

interface Input extends ItemRequest, Statement {
  ResourceArn?: string;
  TargetTableName?: string;
  BackupArn: string;
  ReturnConsumedCapacity?: string;
  RequestItems: Record<string, ItemRequest | Valid<WriteRequest>[]>;
  TransactItems: Partial<Record<string, ItemRequest>>[];
  TransactStatements?: Statement[];
}

const READ = /:(GetItem|BatchGetItem|Query|Scan)$/;
const STATEMENT_ACTIONS = {
  SELECT: 'dynamodb:PartiQLSelect',
  EXISTS: 'dynamodb:PartiQLSelect',
  INSERT: 'dynamodb:PartiQLInsert',
  UPDATE: 'dynamodb:PartiQLUpdate',
  DELETE: 'dynamodb:PartiQLDelete',
};

function batchRequests({ RequestItems }: Input): ItemRequest[] {
  return Object.entries(RequestItems).map(([TableName, request]) => {
    if (!Array.isArray(request)) {
      return { ...request, TableName };
    }
    const Keys = request.map(({ PutRequest, DeleteRequest }) => PutRequest?.Item ?? DeleteRequest?.Key ?? {});
    return { TableName, Keys };
  });
}

/** A transaction's `Put` needs `dynamodb:PutItem`, and so on. */
function transactionRequests({ TransactItems }: Input, action: string): ItemRequest[] {
  return TransactItems.flatMap((entry) => entry[action.slice('dynamodb:'.length, -'Item'.length)] ?? []);
}

@Injectable()
export class DynamoDbAccess implements AccessRules<Input> {
  readonly finders: Record<string, Finder<Input>> = {
    table: ({ TableName, TargetTableName }, context) => this.table(TableName ?? TargetTableName ?? '', context),
    tableOrStream: ({ ResourceArn = '' }, context) =>
      ResourceArn.includes('/stream/') ? streamResource(this.streams, ResourceArn) : this.table(ResourceArn, context),
    backup: ({ BackupArn }) => ({ arn: BackupArn, pattern: anyOfTable(BackupArn) }),
    items: (input, context, action) => this.items([input], context, action),
    batch: (input, context, action) => this.items(batchRequests(input), context, action),
    transaction: (input, context, action) => this.items(transactionRequests(input, action), context, action),
    statements: (input, context, action) => this.statements(input.TransactStatements ?? [input], context, action),
  };

  constructor(
    private readonly tables: TableDirectory,
    private readonly streams: StreamDirectory,
  ) {}

  keysOf({ ReturnConsumedCapacity = 'NONE' }: Input, { action }: RequestContext): ContextValues {
    return {
      'dynamodb:ReturnConsumedCapacity': ReturnConsumedCapacity,
      'dynamodb:EnclosingOperation': action.includes('Transact') ? action : undefined,
    };
  }

  private async table(name: string, context: RequestContext): Promise<Resource> {
    const address = addressOf(name, context);
    const arn = tableArn(address, address.name);
    const table = await this.tables.find(address);
    return { arn, tags: table?.tags, policy: table && resourcePolicy(arn, policyIn(table.row)?.document) };
  }

  /** The table or one of its indexes, with the keys that depend on its partition key. */
  private async contents(
    name: string,
    index: string | undefined,
    keysFor: (partitionKey: string) => ContextValues,
    context: RequestContext,
  ): Promise<Resource> {
    const resource = await this.table(name, context);
    const table = await this.tables.find(addressOf(name, context));
    const key = table?.indexes.find((candidate) => candidate.name === index)?.key ?? table?.key;
    const encryptionContext = {
      'aws:dynamodb:tableName': table?.name ?? name,
      'aws:dynamodb:subscriberId': table?.row.accountId ?? context.accountId,
    };
    return {
      ...resource,
      arn: index === undefined ? resource.arn : `${resource.arn}/index/${index}`,
      keys: keysFor(key?.partition[0]?.name ?? ''),
      encryption: { keyId: table?.definition.kmsKeyArn, actions: ['kms:Decrypt'], context: encryptionContext },
    };
  }

  private items(requests: ItemRequest[], context: RequestContext, action: string): Promise<Resource[]> {
    const isRead = READ.test(action);
    return Promise.all(
      requests.map((request) =>
        this.contents(request.TableName ?? '', request.IndexName, (key) => itemKeys(request, key, isRead), context),
      ),
    );
  }

  private statements(requests: Statement[], context: RequestContext, action: string): Promise<Resource[]> {
    const statements = requests.map(bindStatement).filter(({ kind }) => STATEMENT_ACTIONS[kind] === action);
    return Promise.all(
      statements.map((statement) => {
        const index = statement.kind === 'SELECT' ? statement.index : undefined;
        return this.contents(statement.table, index, (key) => statementKeys(statement, key), context);
      }),
    );
  }
}
