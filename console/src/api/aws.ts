import { CloudFormation } from '@aws-sdk/client-cloudformation';
import { DynamoDB } from '@aws-sdk/client-dynamodb';
import { DynamoDBStreams } from '@aws-sdk/client-dynamodb-streams';
import { IAM } from '@aws-sdk/client-iam';
import { KMS } from '@aws-sdk/client-kms';
import { S3 } from '@aws-sdk/client-s3';
import { SecretsManager } from '@aws-sdk/client-secrets-manager';
import { SNS } from '@aws-sdk/client-sns';
import { SQS } from '@aws-sdk/client-sqs';
import { SSM } from '@aws-sdk/client-ssm';
import type { HttpRequest, MiddlewareStack } from '@smithy/types';

export interface Scope {
  accountId: string;
  region: string;
}

export type Aws = ReturnType<typeof connect>;

/** Keeps a read out of the audit log, and away from the faults that are meant for the user's application. */
export const OBSERVER_HEADER = { 'x-local-aws-observer': 'console' };

const READ = /^(List|Get|Describe|Head|Scan|Query)/;

function observing<Client, Input extends object, Output extends object>(
  client: Client & { middlewareStack: MiddlewareStack<Input, Output> },
): Client {
  // This step comes after signing, so presigned URLs do not ask for the header.
  client.middlewareStack.add(
    (next, { commandName = '' }) =>
      (call) => {
        Object.assign((call.request as HttpRequest).headers, READ.test(commandName) ? OBSERVER_HEADER : {});
        return next(call);
      },
    { step: 'deserialize' },
  );
  return client;
}

/** A browser resolves `..` in a path, and would so address another object; escaped slashes stop that. */
export function keepingDotSegments(path: string): string {
  const [, bucket = '', key = '', query = ''] = /^((?:https?:\/\/[^/]+)?\/[^/]+\/)([^?]*)(.*)$/.exec(path) ?? [];
  return /(^|\/)\.\.?(\/|$)/.test(key) ? bucket + key.replaceAll('/', '%2F') + query : path;
}

function addressingExactly(s3: S3): S3 {
  // After signing, since S3 checks a signature against the plain slashes.
  s3.middlewareStack.add(
    (next) => (call) => {
      const request = call.request as HttpRequest;
      request.path = keepingDotSegments(request.path);
      return next(call);
    },
    { step: 'deserialize' },
  );
  return s3;
}

function partitionOf(region: string): string {
  if (region.startsWith('cn-')) {
    return 'aws-cn';
  }
  return region.startsWith('us-gov-') ? 'aws-us-gov' : 'aws';
}

/** Clients that act as the root of the account. */
export function connect({ accountId, region }: Scope, rootSecret: string) {
  const config = {
    endpoint: location.origin,
    region,
    credentials: { accessKeyId: accountId, secretAccessKey: rootSecret },
    maxAttempts: 1,
    requestHandler: { cache: 'no-store' as const },
  };
  const s3 = new S3({
    ...config,
    forcePathStyle: true,
    followRegionRedirects: true,
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
  });
  return {
    accountId,
    region,
    arn: (service: string, resource: string) =>
      `arn:${partitionOf(region)}:${service}:${region}:${accountId}:${resource}`,
    globalArn: (service: string, resource: string) => `arn:${partitionOf(region)}:${service}::${accountId}:${resource}`,
    queueUrl: (name: string) => `${location.origin}/${accountId}/${name}`,
    cloudformation: observing(new CloudFormation(config)),
    dynamodb: observing(new DynamoDB(config)),
    streams: observing(new DynamoDBStreams(config)),
    iam: observing(new IAM(config)),
    kms: observing(new KMS(config)),
    s3: observing(addressingExactly(s3)),
    secrets: observing(new SecretsManager(config)),
    sns: observing(new SNS(config)),
    sqs: observing(new SQS(config)),
    ssm: observing(new SSM(config)),
  };
}

export async function collect<Page, Item>(
  pages: AsyncIterable<Page>,
  itemsOf: (page: Page) => Item[] | undefined,
): Promise<Item[]> {
  const items: Item[][] = [];
  for await (const page of pages) {
    items.push(itemsOf(page) ?? []);
  }
  return items.flat();
}

/** For the reads with which AWS says "none" by an error. */
export const unlessMissing =
  (code: string) =>
  (error: unknown): undefined => {
    if (error instanceof Error && error.name === code) {
      return undefined;
    }
    throw error;
  };
