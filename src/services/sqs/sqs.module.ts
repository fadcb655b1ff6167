import { Module } from '@nestjs/common';
import { serviceModule } from '../../runtime/index.js';
import { PrismaModule } from '../../storage/prisma.service.js';
import { ChangeMessageVisibilityBatchHandler } from './handlers/messages/change-message-visibility-batch.handler.js';
import { ChangeMessageVisibilityHandler } from './handlers/messages/change-message-visibility.handler.js';
import { DeleteMessageBatchHandler } from './handlers/messages/delete-message-batch.handler.js';
import { DeleteMessageHandler } from './handlers/messages/delete-message.handler.js';
import { ExpireMessagesHandler } from './handlers/messages/expire-messages.handler.js';
import { PeekMessagesHandler } from './handlers/messages/peek-messages.handler.js';
import { ReceiveMessageHandler } from './handlers/messages/receive-message.handler.js';
import { SendMessageBatchHandler } from './handlers/messages/send-message-batch.handler.js';
import { SendMessageHandler } from './handlers/messages/send-message.handler.js';
import { CancelMessageMoveTaskHandler } from './handlers/move-tasks/cancel-message-move-task.handler.js';
import { ContinueMessageMoveTaskHandler } from './handlers/move-tasks/continue-message-move-task.handler.js';
import { ListMessageMoveTasksHandler } from './handlers/move-tasks/list-message-move-tasks.handler.js';
import { StartMessageMoveTaskHandler } from './handlers/move-tasks/start-message-move-task.handler.js';
import { AddPermissionHandler } from './handlers/queues/add-permission.handler.js';
import { CreateQueueHandler } from './handlers/queues/create-queue.handler.js';
import { DeleteQueueHandler } from './handlers/queues/delete-queue.handler.js';
import { GetQueueAttributesHandler } from './handlers/queues/get-queue-attributes.handler.js';
import { GetQueueUrlHandler } from './handlers/queues/get-queue-url.handler.js';
import { ListDeadLetterSourceQueuesHandler } from './handlers/queues/list-dead-letter-source-queues.handler.js';
import { ListQueueTagsHandler } from './handlers/queues/list-queue-tags.handler.js';
import { ListQueuesHandler } from './handlers/queues/list-queues.handler.js';
import { PurgeQueueHandler } from './handlers/queues/purge-queue.handler.js';
import { RemovePermissionHandler } from './handlers/queues/remove-permission.handler.js';
import { SetQueueAttributesHandler } from './handlers/queues/set-queue-attributes.handler.js';
import { TagQueueHandler } from './handlers/queues/tag-queue.handler.js';
import { UntagQueueHandler } from './handlers/queues/untag-queue.handler.js';
import { DeduplicationStore, SqlDeduplicationStore } from './messages/deduplication.store.js';
import { MessageStore, SqlMessageStore } from './messages/message.store.js';
import { ReceiptService } from './messages/receipt.service.js';
import { ReceiverService } from './messages/receiver.service.js';
import { RetentionService } from './messages/retention.service.js';
import { SenderService } from './messages/sender.service.js';
import { MoveTaskService } from './move-tasks/move-task.service.js';
import { QueueDirectory } from './queues/queue-directory.js';
import { QueueService } from './queues/queue.service.js';
import { SqsAccess } from './sqs.access.js';
import { sqsDialect } from './sqs.dialect.js';

@Module(
  serviceModule({
    service: 'sqs',
    dialect: sqsDialect,
    access: SqsAccess,
    imports: [PrismaModule],
    providers: [
      { provide: DeduplicationStore, useClass: SqlDeduplicationStore },
      { provide: MessageStore, useClass: SqlMessageStore },
      MoveTaskService,
      QueueDirectory,
      QueueService,
      ReceiptService,
      ReceiverService,
      RetentionService,
      SenderService,
    ],
    handlers: [
      AddPermissionHandler,
      CancelMessageMoveTaskHandler,
      ChangeMessageVisibilityBatchHandler,
      ChangeMessageVisibilityHandler,
      ContinueMessageMoveTaskHandler,
      CreateQueueHandler,
      DeleteMessageBatchHandler,
      DeleteMessageHandler,
      DeleteQueueHandler,
      ExpireMessagesHandler,
      GetQueueAttributesHandler,
      GetQueueUrlHandler,
      ListDeadLetterSourceQueuesHandler,
      ListMessageMoveTasksHandler,
      ListQueueTagsHandler,
      ListQueuesHandler,
      PeekMessagesHandler,
      PurgeQueueHandler,
      ReceiveMessageHandler,
      RemovePermissionHandler,
      SendMessageBatchHandler,
      SendMessageHandler,
      SetQueueAttributesHandler,
      StartMessageMoveTaskHandler,
      TagQueueHandler,
      UntagQueueHandler,
    ],
  }),
)
export class SqsModule {}
