import type { NoncurrentVersionExpiration, StorageClass } from '@aws-sdk/client-s3';
import type { Tag } from '../../../conventions/index.js';
import { DAY } from '../../../platform/index.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import type { ObjectVersion } from '../objects/object.entity.js';
import type { Upload } from '../uploads/upload.entity.js';
import { filterOf, TRANSITION_ORDER, type Rule } from './lifecycle-configuration.js';

export interface Due {
  at: number;
  ruleId: string;
}

export interface DueTransition extends Due {
  storageClass: StorageClass;
}

/** Where a version stands among those of its key. */
export interface Standing {
  /** When its successor was made; undefined for the latest version. */
  noncurrentSince: number | undefined;
  newerNoncurrentVersions: number;
}

const MIN_TRANSITION_BYTES = 128 * 1024;

/** S3 rounds every lifecycle time up to midnight UTC. */
export function midnightAfter(time: number, days = 0): number {
  return (Math.floor(time / DAY) + days + 1) * DAY;
}

function earliest(candidates: Due[]): Due | undefined {
  return candidates.filter(({ at }) => Number.isFinite(at)).sort((left, right) => left.at - right.at)[0];
}

function rulesFor(bucket: Bucket, key: string, size: number, objectTags: Tag[] = []): Rule[] {
  return (bucket.settings.lifecycle?.Rules ?? []).filter((rule) => {
    const { prefix, tags, above = -1, below = Infinity } = filterOf(rule);
    const isTagged = tags.every(({ Key, Value }) => objectTags.some((own) => own.Key === Key && own.Value === Value));
    return rule.Status === 'Enabled' && key.startsWith(prefix) && size > above && size < below && isTagged;
  });
}

function currentTime(action: { Date?: Date; Days?: number } | undefined, { modifiedAt }: ObjectVersion): number {
  return action?.Date?.getTime() ?? midnightAfter(modifiedAt, action?.Days ?? Infinity);
}

function noncurrentTime(
  action: NoncurrentVersionExpiration | undefined,
  { noncurrentSince = Infinity, newerNoncurrentVersions }: Standing,
): number {
  const isKept = newerNoncurrentVersions < (action?.NewerNoncurrentVersions ?? 0);
  return isKept ? Infinity : midnightAfter(noncurrentSince, action?.NoncurrentDays ?? Infinity);
}

/** For a latest version that is a delete marker, this is when it goes once no other version is left. */
export function expiryOf(bucket: Bucket, version: ObjectVersion, standing?: Standing): Due | undefined {
  const timeBy = (rule: Rule): number => {
    if (standing?.noncurrentSince !== undefined) {
      return noncurrentTime(rule.NoncurrentVersionExpiration, standing);
    }
    return version.isDeleteMarker && rule.Expiration?.ExpiredObjectDeleteMarker
      ? midnightAfter(version.modifiedAt)
      : currentTime(rule.Expiration, version);
  };
  return earliest(
    rulesFor(bucket, version.key, version.size, version.details.tags).map((rule) => ({
      at: timeBy(rule),
      ruleId: rule.ID,
    })),
  );
}

function isLargeEnough(bucket: Bucket, rule: Rule, size: number, storageClass: StorageClass): boolean {
  const { above, below } = filterOf(rule);
  const takesAnySize =
    bucket.settings.lifecycle?.TransitionDefaultMinimumObjectSize === 'varies_by_storage_class' &&
    ['GLACIER', 'DEEP_ARCHIVE'].includes(storageClass);
  return size >= MIN_TRANSITION_BYTES || takesAnySize || (above ?? below) !== undefined;
}

/** The moves to colder storage that await a version, coldest first. */
export function transitionsOf(bucket: Bucket, version: ObjectVersion, standing: Standing): DueTransition[] {
  const coldness = ({ storageClass }: { storageClass: StorageClass }): number => TRANSITION_ORDER.indexOf(storageClass);
  const transitionsBy = (rule: Rule): DueTransition[] => {
    const timed = version.isLatest
      ? rule.Transitions?.map((action) => [action.StorageClass, currentTime(action, version)] as const)
      : rule.NoncurrentVersionTransitions?.map(
          (action) => [action.StorageClass, noncurrentTime(action, standing)] as const,
        );
    return (timed ?? []).flatMap(([storageClass, at]) =>
      storageClass && isLargeEnough(bucket, rule, version.size, storageClass)
        ? [{ at, ruleId: rule.ID, storageClass }]
        : [],
    );
  };
  return rulesFor(bucket, version.key, version.size, version.details.tags)
    .flatMap(transitionsBy)
    .filter((transition) => coldness(transition) > coldness(version))
    .sort((left, right) => coldness(right) - coldness(left));
}

export function abortOf(bucket: Bucket, { key, initiatedAt }: Upload): Due | undefined {
  const timeBy = (rule: Rule): number =>
    midnightAfter(initiatedAt.getTime(), rule.AbortIncompleteMultipartUpload?.DaysAfterInitiation ?? Infinity);
  return earliest(rulesFor(bucket, key, 0).map((rule) => ({ at: timeBy(rule), ruleId: rule.ID })));
}

export function describeAbort(bucket: Bucket, upload: Upload): { AbortDate?: Date; AbortRuleId?: string } {
  const abort = abortOf(bucket, upload);
  return { AbortDate: abort && new Date(abort.at), AbortRuleId: abort?.ruleId };
}

export function expirationHeader(bucket: Bucket, version: ObjectVersion): string | undefined {
  const expiry = bucket.settings.lifecycle && version.isLatest ? expiryOf(bucket, version) : undefined;
  return expiry && `expiry-date="${new Date(expiry.at).toUTCString()}", rule-id="${expiry.ruleId}"`;
}
