export { AbstractActionHandler, type Valid } from './abstract-action.handler.js';
export { isUnexpected, toServiceError, unsupportedOperation } from './action.errors.js';
export type { ActionOf, InputOf, OutputOf } from './calls.js';
export { Deliveries, type Addressed } from './delivery/deliveries.js';
export { RetryDeliveryHandler } from './delivery/retry-delivery.handler.js';
export type { Dialect } from './dialect.js';
export { Dispatcher } from './dispatcher.js';
export { Scheduler, type JobInput } from './jobs/scheduler.js';
export { serviceModule } from './service-module.js';
