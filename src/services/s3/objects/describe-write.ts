import { expirationHeader } from '../lifecycle/lifecycle-schedule.js';
import type { Encryption } from './encryption.js';
import { NULL_VERSION } from './object.entity.js';
import type { Located } from './object.service.js';

/** The headers with which every action that makes an object answers. */
export function describeWrite({ bucket, version }: Located): Encryption & { VersionId?: string; Expiration?: string } {
  const VersionId = version.versionId === NULL_VERSION ? undefined : version.versionId;
  return Object.assign({ VersionId, Expiration: expirationHeader(bucket, version) }, version.details.encryption);
}

export function describeCopySource({ version: { versionId } }: Located): { CopySourceVersionId?: string } {
  return { CopySourceVersionId: versionId === NULL_VERSION ? undefined : versionId };
}
