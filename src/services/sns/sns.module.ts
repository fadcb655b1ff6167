import { Module } from '@nestjs/common';
import { RetryDeliveryHandler } from '../../runtime/delivery/retry-delivery.handler.js';
import { serviceModule } from '../../runtime/index.js';
import { PrismaModule } from '../../storage/prisma.service.js';
import { Courier } from './delivery/courier.js';
import { Envelopes } from './delivery/envelopes.js';
import { HttpCourier } from './delivery/http-courier.js';
import { HttpDeliveryStore, SqlHttpDeliveryStore } from './delivery/http-delivery.store.js';
import { QueueCourier } from './delivery/queue-courier.js';
import { SigningService } from './delivery/signing.service.js';
import { DeliverHttpHandler } from './handlers/messages/deliver-http.handler.js';
import { GetSigningCertificateHandler } from './handlers/messages/get-signing-certificate.handler.js';
import { PublishBatchHandler } from './handlers/messages/publish-batch.handler.js';
import { PublishHandler } from './handlers/messages/publish.handler.js';
import { ReadOutboxHandler } from './handlers/messages/read-outbox.handler.js';
import { CreatePlatformApplicationHandler } from './handlers/push/create-platform-application.handler.js';
import { CreatePlatformEndpointHandler } from './handlers/push/create-platform-endpoint.handler.js';
import { DeleteEndpointHandler } from './handlers/push/delete-endpoint.handler.js';
import { DeletePlatformApplicationHandler } from './handlers/push/delete-platform-application.handler.js';
import { GetEndpointAttributesHandler } from './handlers/push/get-endpoint-attributes.handler.js';
import { GetPlatformApplicationAttributesHandler } from './handlers/push/get-platform-application-attributes.handler.js';
import { ListEndpointsByPlatformApplicationHandler } from './handlers/push/list-endpoints-by-platform-application.handler.js';
import { ListPlatformApplicationsHandler } from './handlers/push/list-platform-applications.handler.js';
import { SetEndpointAttributesHandler } from './handlers/push/set-endpoint-attributes.handler.js';
import { SetPlatformApplicationAttributesHandler } from './handlers/push/set-platform-application-attributes.handler.js';
import { CheckIfPhoneNumberIsOptedOutHandler } from './handlers/sms/check-if-phone-number-is-opted-out.handler.js';
import { CreateSmsSandboxPhoneNumberHandler } from './handlers/sms/create-sms-sandbox-phone-number.handler.js';
import { DeleteSmsSandboxPhoneNumberHandler } from './handlers/sms/delete-sms-sandbox-phone-number.handler.js';
import { GetSmsAttributesHandler } from './handlers/sms/get-sms-attributes.handler.js';
import { GetSmsSandboxAccountStatusHandler } from './handlers/sms/get-sms-sandbox-account-status.handler.js';
import { ListOriginationNumbersHandler } from './handlers/sms/list-origination-numbers.handler.js';
import { ListPhoneNumbersOptedOutHandler } from './handlers/sms/list-phone-numbers-opted-out.handler.js';
import { ListSmsSandboxPhoneNumbersHandler } from './handlers/sms/list-sms-sandbox-phone-numbers.handler.js';
import { OptInPhoneNumberHandler } from './handlers/sms/opt-in-phone-number.handler.js';
import { OptOutPhoneNumberHandler } from './handlers/sms/opt-out-phone-number.handler.js';
import { SetSmsAttributesHandler } from './handlers/sms/set-sms-attributes.handler.js';
import { VerifySmsSandboxPhoneNumberHandler } from './handlers/sms/verify-sms-sandbox-phone-number.handler.js';
import { ConfirmSubscriptionHandler } from './handlers/subscriptions/confirm-subscription.handler.js';
import { ExpireSubscriptionHandler } from './handlers/subscriptions/expire-subscription.handler.js';
import { GetSubscriptionAttributesHandler } from './handlers/subscriptions/get-subscription-attributes.handler.js';
import { ListSubscriptionsByTopicHandler } from './handlers/subscriptions/list-subscriptions-by-topic.handler.js';
import { ListSubscriptionsHandler } from './handlers/subscriptions/list-subscriptions.handler.js';
import { SetSubscriptionAttributesHandler } from './handlers/subscriptions/set-subscription-attributes.handler.js';
import { SubscribeHandler } from './handlers/subscriptions/subscribe.handler.js';
import { UnsubscribeHandler } from './handlers/subscriptions/unsubscribe.handler.js';
import { AddPermissionHandler } from './handlers/topics/add-permission.handler.js';
import { CreateTopicHandler } from './handlers/topics/create-topic.handler.js';
import { DeleteTopicHandler } from './handlers/topics/delete-topic.handler.js';
import { GetDataProtectionPolicyHandler } from './handlers/topics/get-data-protection-policy.handler.js';
import { GetTopicAttributesHandler } from './handlers/topics/get-topic-attributes.handler.js';
import { ListTagsForResourceHandler } from './handlers/topics/list-tags-for-resource.handler.js';
import { ListTopicsHandler } from './handlers/topics/list-topics.handler.js';
import { PutDataProtectionPolicyHandler } from './handlers/topics/put-data-protection-policy.handler.js';
import { RemovePermissionHandler } from './handlers/topics/remove-permission.handler.js';
import { SetTopicAttributesHandler } from './handlers/topics/set-topic-attributes.handler.js';
import { TagResourceHandler } from './handlers/topics/tag-resource.handler.js';
import { UntagResourceHandler } from './handlers/topics/untag-resource.handler.js';
import { DirectPublisher } from './messages/direct-publisher.js';
import { FifoStore, SqlFifoStore } from './messages/fifo.store.js';
import { TopicPublisher } from './messages/topic-publisher.js';
import { Outbox } from './outbox/outbox.js';
import { OutboxStore, SqlOutboxStore } from './outbox/outbox.store.js';
import { PlatformApplicationService } from './push/platform-application.service.js';
import { PlatformDirectory } from './push/platform-directory.js';
import { PlatformEndpointService } from './push/platform-endpoint.service.js';
import { OptOutService } from './sms/opt-out.service.js';
import { SandboxService } from './sms/sandbox.service.js';
import { SmsSettingsService } from './sms/sms-settings.service.js';
import { SnsAccess } from './sns.access.js';
import { snsDialect } from './sns.dialect.js';
import { ConfirmationService } from './subscriptions/confirmation.service.js';
import { SubscriptionDirectory } from './subscriptions/subscription-directory.js';
import { SubscriptionService } from './subscriptions/subscription.service.js';
import { TopicDirectory } from './topics/topic-directory.js';
import { TopicService } from './topics/topic.service.js';

@Module(
  serviceModule({
    service: 'sns',
    dialect: snsDialect,
    access: SnsAccess,
    imports: [PrismaModule],
    providers: [
      { provide: FifoStore, useClass: SqlFifoStore },
      { provide: HttpDeliveryStore, useClass: SqlHttpDeliveryStore },
      { provide: OutboxStore, useClass: SqlOutboxStore },
      ConfirmationService,
      Courier,
      DirectPublisher,
      Envelopes,
      HttpCourier,
      OptOutService,
      Outbox,
      PlatformApplicationService,
      PlatformDirectory,
      PlatformEndpointService,
      QueueCourier,
      SandboxService,
      SigningService,
      SmsSettingsService,
      SubscriptionDirectory,
      SubscriptionService,
      TopicDirectory,
      TopicPublisher,
      TopicService,
    ],
    handlers: [
      AddPermissionHandler,
      CheckIfPhoneNumberIsOptedOutHandler,
      ConfirmSubscriptionHandler,
      CreatePlatformApplicationHandler,
      CreatePlatformEndpointHandler,
      CreateSmsSandboxPhoneNumberHandler,
      CreateTopicHandler,
      DeleteEndpointHandler,
      DeletePlatformApplicationHandler,
      DeleteSmsSandboxPhoneNumberHandler,
      DeleteTopicHandler,
      DeliverHttpHandler,
      ExpireSubscriptionHandler,
      GetDataProtectionPolicyHandler,
      GetEndpointAttributesHandler,
      GetPlatformApplicationAttributesHandler,
      GetSigningCertificateHandler,
      GetSmsAttributesHandler,
      GetSmsSandboxAccountStatusHandler,
      GetSubscriptionAttributesHandler,
      GetTopicAttributesHandler,
      ListEndpointsByPlatformApplicationHandler,
      ListOriginationNumbersHandler,
      ListPhoneNumbersOptedOutHandler,
      ListPlatformApplicationsHandler,
      ListSmsSandboxPhoneNumbersHandler,
      ListSubscriptionsByTopicHandler,
      ListSubscriptionsHandler,
      ListTagsForResourceHandler,
      ListTopicsHandler,
      OptInPhoneNumberHandler,
      OptOutPhoneNumberHandler,
      PublishBatchHandler,
      PublishHandler,
      PutDataProtectionPolicyHandler,
      ReadOutboxHandler,
      RemovePermissionHandler,
      RetryDeliveryHandler,
      SetEndpointAttributesHandler,
      SetPlatformApplicationAttributesHandler,
      SetSmsAttributesHandler,
      SetSubscriptionAttributesHandler,
      SetTopicAttributesHandler,
      SubscribeHandler,
      TagResourceHandler,
      UnsubscribeHandler,
      UntagResourceHandler,
      VerifySmsSandboxPhoneNumberHandler,
    ],
  }),
)
export class SnsModule {}
