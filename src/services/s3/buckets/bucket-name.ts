import type { Scope } from '../../../conventions/index.js';
import * as errors from '../s3.errors.js';

export const CLASSIC_REGION = 'us-east-1';

const BUCKET_NAME = /^[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]$/;
const FORBIDDEN =
  /\.\.|\.-|-\.|^\d+\.\d+\.\d+\.\d+$|^(xn--|sthree-|amzn-s3-demo-)|(-s3alias|--ol-s3|\.mrap|--x-s3|--table-s3)$/;
const REGION = /^[a-z]{2,4}(-[a-z]+){1,2}-\d$/;

export function assertValidBucketName(name: string, namespace: string | undefined, { accountId, region }: Scope): void {
  if (!BUCKET_NAME.test(name) || FORBIDDEN.test(name)) {
    throw errors.invalidBucketName(name);
  }
  const suffix = `-${accountId}-${region}-an`;
  if (namespace === 'account-regional' && !name.endsWith(suffix)) {
    throw errors.invalidNamespace(`The name of a bucket in the account-regional namespace must end with ${suffix}.`);
  }
}

/** The endpoint of us-east-1 creates buckets anywhere; every other insists on being named. */
export function regionOfNewBucket(constraint: string | undefined, endpointRegion: string): string {
  const region = constraint === 'EU' ? 'eu-west-1' : constraint;
  if (endpointRegion !== CLASSIC_REGION) {
    if (region !== endpointRegion) {
      throw errors.illegalLocation(constraint || undefined);
    }
    return region;
  }
  if (region && (region === CLASSIC_REGION || !REGION.test(region))) {
    throw errors.invalidLocation(region);
  }
  return region || CLASSIC_REGION;
}
