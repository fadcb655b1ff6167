import type { CORSRule } from '@aws-sdk/client-s3';
import { invalidArgument } from '../../protocols/rest-xml/rest-xml.errors.js';
import { decodePath, encodePath } from '../../protocols/rest/rest-request.js';
import type { Valid } from '../../runtime/index.js';

// What the S3 app needs besides AWS's model. It loads at start, so it imports nothing of the service.

export const POST_OBJECT = 'PostObject';
export const MATCH_CORS_RULE = 'MatchCorsRule';
export const GET_WEBSITE_PAGE = 'GetWebsitePage';

/** For an action whose status depends on its result. */
export interface StatusOverride {
  statusCode?: number;
  /** Those that AWS sends although its model lacks them. */
  furtherHeaders?: Record<string, string>;
}

export type CorsRule = Valid<CORSRule>;

export interface CorsQuestion {
  Bucket: string;
  Origin: string;
  Method: string;
  /** In lower case. */
  Headers: string[];
}

export interface CorsAnswer {
  rule?: CorsRule;
  /** Why there is no rule. */
  missing?: 'bucket' | 'configuration' | 'rule';
}

function matches(pattern: string, value: string): boolean {
  const [head = '', tail] = pattern.split('*');
  return tail === undefined ? value === head : value.startsWith(head) && value.slice(head.length).endsWith(tail);
}

export function matchesCorsRule(
  { AllowedOrigins, AllowedMethods, AllowedHeaders = [] }: CorsRule,
  { Origin, Method, Headers }: Omit<CorsQuestion, 'Bucket'>,
): boolean {
  return (
    AllowedMethods.includes(Method) &&
    AllowedOrigins.some((pattern) => matches(pattern, Origin)) &&
    Headers.every((name) => AllowedHeaders.some((pattern) => matches(pattern.toLowerCase(), name)))
  );
}

export type WebsitePage = { status: number; location: string } | { status: number; object: object };

export function objectUrl(baseUrl: string, bucket: string, key: string): string {
  const isVirtualHost = baseUrl.includes(`//${bucket}.`);
  return `${baseUrl}${isVirtualHost ? '' : `/${bucket}`}/${encodePath(key)}`;
}

export function parseCopySource(source: string): { Bucket: string; Key: string; VersionId: string | undefined } {
  const [path = '', VersionId] = source.replace(/^https?:\/\/[^/]+/, '').split('?versionId=');
  const [, Bucket, Key] = /^\/?([^/]+)\/(.+)$/s.exec(decodePath(path.replaceAll('+', ' '))) ?? [];
  if (Bucket === undefined || Key === undefined) {
    throw invalidArgument('Invalid copy source object key', 'x-amz-copy-source', 'x-amz-copy-source');
  }
  return { Bucket, Key, VersionId };
}
