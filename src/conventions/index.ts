export { JsonText } from '../protocols/json/json-writer.js';
export { dictionary, isStructure } from '../protocols/model/shapes.js';
export { isServiceError, ServiceError } from '../protocols/service-error.js';
export { globalArn, parseArn, parseIamArn, partitionOf, regionalArn, rootArn, type Arn, type Scope } from './arn.js';
export { tryParseJson, tryParseJsonObject } from './json-text.js';
export type { Letter } from './letter.js';
export { firstRepeated, unlessEmpty } from './lists.js';
export { Manifests } from './manifest.js';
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
export { anonymousPrincipal, rootPrincipal, servicePrincipal, type Principal, type Session } from './principal.js';
export { remark } from './remarks.js';
export {
  backgroundContext,
  type Authentication,
  type CallContext,
  type Caller,
  type RequestContext,
} from './request-context.js';
export { sealValue, unsealValue } from './sealed-value.js';
export { checkTags, CUSTOM_ID_TAG, isReservedTagKey, MAX_TAGS, TAG_CHARACTERS, TagSet, type Tag } from './tags.js';
export { matchesUserPattern } from './user-pattern.js';
export { integer, listOf, mapOf, oneOf, refused, text } from './validation/constraints.js';
export { DOUBT, plainCheckOf, type PlainCheck } from './validation/plain-check.js';
export { constraintError, locationOf, type Violation } from './validation/violation.js';

export { entryFailure, splitBatch, type Mishap, type MishapKind } from './mishaps.js';
