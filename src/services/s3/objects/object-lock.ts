import type { DefaultRetention, ObjectLockConfiguration, ObjectLockMode, PutObjectRequest } from '@aws-sdk/client-s3';
import Joi from 'joi';
import { integer, oneOf } from '../../../conventions/index.js';
import { DAY } from '../../../platform/index.js';
import { invalidArgument } from '../../../protocols/rest-xml/rest-xml.errors.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import * as errors from '../s3.errors.js';
import type { ObjectDetails, ObjectVersion, Retention } from './object.entity.js';

export type LockHeaders = Pick<
  PutObjectRequest,
  | 'ObjectLockMode'
  | 'ObjectLockRetainUntilDate'
  | 'ObjectLockLegalHoldStatus'
  | 'ObjectLockEventHold'
  | 'ObjectLockEventHoldDurationDays'
  | 'ObjectLockEventHoldDurationYears'
>;

const MODES = ['GOVERNANCE', 'COMPLIANCE'];
const HOLD_STATUSES = ['ON', 'OFF'];
const DAYS_IN_YEAR = 365;
const MAX_RETENTION_DAYS = 100 * DAYS_IN_YEAR;

export const lockMode = oneOf(...MODES);
export const holdStatus = oneOf(...HOLD_STATUSES);

export const lockConfiguration = Joi.object({
  ObjectLockEnabled: oneOf('Enabled').required(),
  Rule: Joi.object({
    DefaultRetention: Joi.object({ Mode: lockMode.required(), Days: integer(), Years: integer() })
      .xor('Days', 'Years')
      .required(),
  }),
});

const daysOf = ({ Days, Years = 0 }: DefaultRetention): number => Days ?? Years * DAYS_IN_YEAR;

export function validLockConfiguration(
  configuration: ObjectLockConfiguration,
  bucket: Bucket,
): ObjectLockConfiguration {
  if (bucket.versioning !== 'Enabled') {
    throw errors.invalidBucketState("Versioning must be 'Enabled' on the bucket to apply a Object Lock configuration");
  }
  const period = configuration.Rule?.DefaultRetention;
  if (period?.DefaultEventHold) {
    throw errors.eventHoldsNotImplemented();
  }
  if (period && (daysOf(period) < 1 || daysOf(period) > MAX_RETENTION_DAYS)) {
    const problem = daysOf(period) < 1 ? 'must be a positive integer value' : 'is too large';
    throw invalidArgument(
      `Default retention period ${problem}.`,
      period.Days === undefined ? 'Years' : 'Days',
      period.Days ?? period.Years,
    );
  }
  return configuration;
}

export function assertLockEnabled({ settings }: Bucket): void {
  if (!settings.objectLock) {
    throw errors.lockNotEnabled();
  }
}

/** As Java prints a date in S3's own time zone: `Tue Dec 31 16:00:00 PST 2019`. */
function inPacificTime(date: Date): string {
  const parts = new Intl.DateTimeFormat('en-US', {
    timeZone: 'America/Los_Angeles',
    timeZoneName: 'short',
    hourCycle: 'h23',
    weekday: 'short',
    year: 'numeric',
    month: 'short',
    day: '2-digit',
    hour: '2-digit',
    minute: '2-digit',
    second: '2-digit',
  }).formatToParts(date);
  return 'weekday month day hour:minute:second timeZoneName year'.replace(
    /\w+/g,
    (name) => parts.find(({ type }) => type === name)?.value ?? '',
  );
}

export function validRetention(mode: ObjectLockMode, until: Date | string, now: number): Retention {
  if (!MODES.includes(mode)) {
    throw invalidArgument('Unknown wormMode directive.', 'x-amz-object-lock-mode', mode);
  }
  if (!(until instanceof Date)) {
    throw invalidArgument(
      'The retain until date must be provided in ISO 8601 format',
      'x-amz-object-lock-retain-until-date',
      until,
    );
  }
  if (until.getTime() <= now) {
    throw invalidArgument('The retain until date must be in the future!', 'RetainUntilDate', inPacificTime(until));
  }
  return { mode, until: until.getTime() };
}

/** The lock that a write asks for by its headers. */
export function requestedLock(
  headers: LockHeaders,
  bucket: Bucket,
  now: number,
): Pick<ObjectDetails, 'retention' | 'legalHold'> {
  const { ObjectLockMode: mode, ObjectLockRetainUntilDate: until, ObjectLockLegalHoldStatus: legalHold } = headers;
  if (
    headers.ObjectLockEventHold ??
    headers.ObjectLockEventHoldDurationDays ??
    headers.ObjectLockEventHoldDurationYears
  ) {
    throw errors.eventHoldsNotImplemented();
  }
  if (mode ?? until ?? legalHold) {
    assertLockEnabled(bucket);
  }
  if (!mode !== !until) {
    throw invalidArgument(
      'x-amz-object-lock-retain-until-date and x-amz-object-lock-mode must both be supplied',
      mode ? 'x-amz-object-lock-retain-until-date' : 'x-amz-object-lock-mode',
    );
  }
  if (legalHold && !HOLD_STATUSES.includes(legalHold)) {
    throw invalidArgument("Legal Hold must be either of 'ON' or 'OFF'", 'x-amz-object-lock-legal-hold', legalHold);
  }
  return { retention: mode && until ? validRetention(mode, until, now) : defaultRetention(bucket, now), legalHold };
}

function defaultRetention({ settings }: Bucket, now: number): Retention | undefined {
  const period = settings.objectLock?.Rule?.DefaultRetention;
  return period?.Mode && { mode: period.Mode, until: now + daysOf(period) * DAY };
}

function binds(retention: Retention | undefined, now: number, bypassesGovernance = false): retention is Retention {
  return retention !== undefined && retention.until > now && !(retention.mode === 'GOVERNANCE' && bypassesGovernance);
}

export function isProtected({ details }: ObjectVersion, now: number, bypassesGovernance?: boolean): boolean {
  return details.legalHold === 'ON' || binds(details.retention, now, bypassesGovernance);
}

/** While a retention binds, it can only be extended. */
export function assertRetentionChange(
  current: Retention | undefined,
  next: Retention | undefined,
  now: number,
  bypassesGovernance?: boolean,
): void {
  if (binds(current, now, bypassesGovernance) && (next?.mode !== current.mode || next.until < current.until)) {
    throw errors.objectLocked();
  }
}
