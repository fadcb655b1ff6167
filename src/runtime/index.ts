export { AbstractActionHandler, type Valid } from './abstract-action.handler.js';
export { toServiceError, unsupportedOperation } from './action.errors.js';
export type { ActionOf, InputOf, OutputOf } from './calls.js';
export type { Dialect } from './dialect.js';
export { Dispatcher } from './dispatcher.js';
export { Scheduler, type TimerInput } from './jobs/scheduler.js';
export { serviceModule } from './service-module.js';
