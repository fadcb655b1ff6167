import type { GetParametersByPathRequest, GetParametersByPathResult, Parameter } from '@aws-sdk/client-ssm';
import { createHash } from 'node:crypto';
import { pageOf, type RequestContext, type Scope } from '../../../conventions/index.js';
import { AWS_SERVICES } from '../../../generated/catalog.js';
import type { Valid } from '../../../runtime/index.js';
import { folderOf, isInFolder, parameterArn } from '../parameters/parameter-name.js';
import * as errors from '../ssm.errors.js';
import { REGION_NAMES } from './regions.js';

const ROOT = '/aws/service/';
const INFRASTRUCTURE = `${ROOT}global-infrastructure`;
const PUBLISHED_AT = new Date('2026-01-01T00:00:00Z');

/** Images are too many and change too often to list, so any name of these forms has one. */
const IMAGE_NAME = /^\/aws\/service\/(ami-[a-z-]+-latest\/[^/]+|.+\/(image_id|ami-id))$/;

const LINUX_IMAGES = ['arm64', 'x86_64'].flatMap((architecture) => [
  `al2023-ami-kernel-default-${architecture}`,
  `al2023-ami-minimal-kernel-default-${architecture}`,
  `amzn2-ami-hvm-${architecture}-gp2`,
]);

const imageId = (name: string, region: string): string =>
  `ami-0${createHash('sha256').update(`${region} ${name}`).digest('hex').slice(0, 16)}`;

function* infrastructure(): Generator<[name: string, value: string]> {
  const services = Object.keys(AWS_SERVICES);
  for (const service of services) {
    yield [`${INFRASTRUCTURE}/services/${service}`, service];
  }
  for (const [region, longName] of REGION_NAMES) {
    const folder = `${INFRASTRUCTURE}/regions/${region}`;
    yield [folder, region];
    yield [`${folder}/longName`, longName];
    yield [`${folder}/partition`, 'aws'];
    yield [`${folder}/domain`, 'amazonaws.com'];
    for (const service of services) {
      yield [`${folder}/services/${service}`, service];
      yield [`${INFRASTRUCTURE}/services/${service}/regions/${region}`, region];
    }
  }
}

function listed(region: string): Map<string, string> {
  const images = LINUX_IMAGES.map((image) => `${ROOT}ami-amazon-linux-latest/${image}`);
  return new Map([
    ...infrastructure(),
    [`${INFRASTRUCTURE}/current-region`, region],
    ...images.map((name) => [name, imageId(name, region)] as const),
  ]);
}

function describe(Name: string, Value: string, { region }: Scope): Parameter {
  const ARN = parameterArn({ accountId: '', region }, Name);
  return { Name, Value, ARN, Type: 'String', DataType: 'text', Version: 1, LastModifiedDate: PUBLISHED_AT };
}

export const isPublicPath = (path: string): boolean => path.startsWith(ROOT);

/** One of the parameters that AWS publishes. Its value has the right shape; an image's id names no real image. */
export function readPublicParameter(name: string, context: RequestContext): Parameter {
  context.notes.resource = parameterArn({ accountId: '', region: context.region }, name);
  const value = IMAGE_NAME.test(name) ? imageId(name, context.region) : listed(context.region).get(name);
  if (value === undefined) {
    throw errors.parameterNotFound(name);
  }
  return describe(name, value, context);
}

export async function readPublicFolder(
  { Path, Recursive = false, MaxResults = 10, NextToken }: Valid<GetParametersByPathRequest>,
  scope: Scope,
): Promise<GetParametersByPathResult> {
  const folder = folderOf(Path);
  const found = [...listed(scope.region)].filter(([name]) => isInFolder(name, folder, Recursive));
  const request = { limit: MaxResults, token: NextToken, invalidToken: errors.invalidNextToken };
  const { items, nextToken } = await pageOf(request, ([name]) => name, found);
  return { Parameters: items.map(([name, value]) => describe(name, value, scope)), NextToken: nextToken };
}
