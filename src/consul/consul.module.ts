import { Module } from '@nestjs/common';
import { serviceModule } from '../runtime/index.js';
import { consulDialect } from './consul.dialect.js';
import { DescribeClusterHandler } from './handlers/agent/describe-cluster.handler.js';
import { ListDatacentersHandler } from './handlers/agent/list-datacenters.handler.js';
import { ListNodesHandler } from './handlers/agent/list-nodes.handler.js';
import { DeleteKeyHandler } from './handlers/kv/delete-key.handler.js';
import { DeleteTreeHandler } from './handlers/kv/delete-tree.handler.js';
import { GetKeyHandler } from './handlers/kv/get-key.handler.js';
import { GetTreeHandler } from './handlers/kv/get-tree.handler.js';
import { ListKeysHandler } from './handlers/kv/list-keys.handler.js';
import { PutKeyHandler } from './handlers/kv/put-key.handler.js';
import { TransactHandler } from './handlers/kv/transact.handler.js';
import { CreateSessionHandler } from './handlers/sessions/create-session.handler.js';
import { DestroySessionHandler } from './handlers/sessions/destroy-session.handler.js';
import { ExpireSessionHandler } from './handlers/sessions/expire-session.handler.js';
import { GetSessionHandler } from './handlers/sessions/get-session.handler.js';
import { ListNodeSessionsHandler } from './handlers/sessions/list-node-sessions.handler.js';
import { ListSessionsHandler } from './handlers/sessions/list-sessions.handler.js';
import { RenewSessionHandler } from './handlers/sessions/renew-session.handler.js';
import { BlockingQueries } from './indexes/blocking-queries.js';
import { IndexStore, SqlIndexStore } from './indexes/index.store.js';
import { EntryStore, SqlEntryStore } from './kv/entry.store.js';
import { KvQueries } from './kv/kv-queries.js';
import { KvService } from './kv/kv.service.js';
import { LockDelayStore, SqlLockDelayStore } from './kv/lock-delay.store.js';
import { LockService } from './kv/lock.service.js';
import { TransactionService } from './kv/transaction.service.js';
import { SessionQueries } from './sessions/session-queries.js';
import { SessionService } from './sessions/session.service.js';
import { SessionStore, SqlSessionStore } from './sessions/session.store.js';

@Module(
  serviceModule({
    service: 'consul',
    dialect: consulDialect,
    providers: [
      { provide: EntryStore, useClass: SqlEntryStore },
      { provide: IndexStore, useClass: SqlIndexStore },
      { provide: LockDelayStore, useClass: SqlLockDelayStore },
      { provide: SessionStore, useClass: SqlSessionStore },
      BlockingQueries,
      KvQueries,
      KvService,
      LockService,
      SessionQueries,
      SessionService,
      TransactionService,
    ],
    handlers: [
      CreateSessionHandler,
      DeleteKeyHandler,
      DeleteTreeHandler,
      DescribeClusterHandler,
      DestroySessionHandler,
      ExpireSessionHandler,
      GetKeyHandler,
      GetSessionHandler,
      GetTreeHandler,
      ListDatacentersHandler,
      ListKeysHandler,
      ListNodeSessionsHandler,
      ListNodesHandler,
      ListSessionsHandler,
      PutKeyHandler,
      RenewSessionHandler,
      TransactHandler,
    ],
  }),
)
export class ConsulModule {}
