export { JsonText } from '../protocols/json/json-writer.js';
export { dictionary, isStructure } from '../protocols/model/shapes.js';
export { isServiceError, ServiceError } from '../protocols/service-error.js';
export { AbstractActionHandler, type Valid } from './abstract-action.handler.js';
export { toServiceError, unsupportedOperation } from './action.errors.js';
export { globalArn, parseArn, parseIamArn, partitionOf, regionalArn, type Arn } from './arn.js';
export type { Dialect } from './dialect.js';
export { Dispatcher } from './dispatcher.js';
export { rootPrincipal, servicePrincipal, type Principal } from './identity/principal.js';
export { tryParseJson, tryParseJsonObject } from './json-text.js';
export { firstRepeated, unlessEmpty } from './lists.js';
export {
  decodeOpaqueToken,
  encodeOpaqueToken,
  fetchPage,
  numericKey,
  pageOf,
  scanPage,
  type Page,
  type PageRequest,
  type Paging,
} from './paging.js';
export { ALLOW_EVERYTHING, parsedOrRefused, statementFor, statementsOf, type Permission } from './policy-documents.js';
export { remark } from './remarks.js';
export {
  backgroundContext,
  type CallContext,
  type Caller,
  type RequestContext,
  type Scope,
} from './request-context.js';
export { Scheduler, type TimerInput } from './scheduler.js';
export { sealValue, unsealValue } from './sealed-value.js';
export { serviceModule } from './service-module.js';
export { checkTags, CUSTOM_ID_TAG, isReservedTagKey, MAX_TAGS, TAG_CHARACTERS, TagSet, type Tag } from './tags.js';
export { matchesUserPattern } from './user-pattern.js';
export { integer, listOf, mapOf, oneOf, refused, text } from './validation/constraints.js';
export { constraintError, locationOf, type Violation } from './validation/violation.js';
