import { NOT_LATIN_1 } from '../../../protocols/rest-xml/response-writer.js';
import * as errors from '../s3.errors.js';
import { quoted, unquoted, type ObjectSummary, type ObjectVersion } from './object.entity.js';

export interface WriteConditions {
  IfMatch?: string;
  IfNoneMatch?: string;
}

/** A date that could not be read arrives as text, and its condition is ignored. */
export interface ReadConditions extends WriteConditions {
  IfModifiedSince?: Date | string;
  IfUnmodifiedSince?: Date | string;
}

export interface DeleteConditions {
  IfMatch?: string;
  IfMatchLastModifiedTime?: Date;
  IfMatchSize?: number;
}

export function matchesEtag(header: string, { etag }: ObjectSummary): boolean {
  return header.split(',').some((candidate) => ['*', etag].includes(unquoted(candidate.trim().replace(/^W\//, ''))));
}

/** The first header whose condition fails, in RFC 7232's order: an ETag overrides the date that goes with it. */
export function failedCondition(conditions: ReadConditions, object: ObjectSummary, now = Infinity): string | undefined {
  const { IfMatch, IfNoneMatch, IfModifiedSince, IfUnmodifiedSince } = conditions;
  if (IfMatch !== undefined && !matchesEtag(IfMatch, object)) {
    return 'If-Match';
  }
  if (IfMatch === undefined && IfUnmodifiedSince instanceof Date && object.modifiedAt > IfUnmodifiedSince.getTime()) {
    return 'If-Unmodified-Since';
  }
  if (IfNoneMatch !== undefined) {
    return matchesEtag(IfNoneMatch, object) ? 'If-None-Match' : undefined;
  }
  // A date in the future is ignored. A client may go by the wall although the clock stands behind it.
  const since = IfModifiedSince instanceof Date ? IfModifiedSince.getTime() : NaN;
  return object.modifiedAt <= since && since <= Math.max(now, Date.now()) ? 'If-Modified-Since' : undefined;
}

export function assertReadConditions(conditions: ReadConditions, version: ObjectVersion, now: number): void {
  const failed = failedCondition(conditions, version, now);
  if (failed === 'If-None-Match' || failed === 'If-Modified-Since') {
    const { CacheControl } = version.details.headers;
    const caching = CacheControl && !NOT_LATIN_1.test(CacheControl) ? { 'Cache-Control': CacheControl } : undefined;
    throw errors.notModified({
      ETag: quoted(version.etag),
      'Last-Modified': new Date(version.modifiedAt).toUTCString(),
      ...caching,
    });
  }
  if (failed) {
    throw errors.preconditionFailed(failed);
  }
}

/** Which conditions a put, a copy or a completion may have at all. */
export function assertSupportedConditions({ IfMatch, IfNoneMatch }: WriteConditions): void {
  if (IfMatch !== undefined && IfNoneMatch !== undefined) {
    throw errors.headerNotImplemented(
      'If-Match,If-None-Match',
      'Multiple conditional request headers present in the request',
    );
  }
  if (IfMatch === '*' || (IfNoneMatch ?? '*') !== '*') {
    throw errors.conditionNotAccepted(IfMatch === undefined ? 'If-None-Match' : 'If-Match');
  }
}

export function assertWriteConditions(
  { IfMatch, IfNoneMatch }: WriteConditions,
  key: string,
  current: ObjectSummary | undefined,
): void {
  if (IfMatch !== undefined && !current) {
    throw errors.noSuchKey(key);
  }
  const failed = current && failedCondition({ IfMatch, IfNoneMatch }, current);
  if (failed) {
    throw errors.preconditionFailed(failed);
  }
}

export function assertDeleteConditions(
  conditions: DeleteConditions,
  key: string,
  target: ObjectSummary | undefined,
): void {
  // Only directory buckets take these two.
  if (conditions.IfMatchSize !== undefined || conditions.IfMatchLastModifiedTime !== undefined) {
    throw errors.headerNotImplemented(
      conditions.IfMatchSize === undefined ? 'x-amz-if-match-last-modified-time' : 'x-amz-if-match-size',
    );
  }
  assertWriteConditions({ IfMatch: conditions.IfMatch }, key, target);
}
