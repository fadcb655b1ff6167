import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { Scope } from '../../../conventions/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import {
  agreesWith,
  anyText,
  arnOf,
  between,
  flag,
  IN_MAP,
  merge,
  normalise,
  type Attributes,
} from '../attribute-rules.js';
import * as errors from '../sns.errors.js';
import { PlatformDirectory } from './platform-directory.js';
import { PlatformApplication } from './platform.entity.js';

export interface ApplicationDefinition {
  name: string;
  platform: string;
  attributes: Record<string, string>;
}

const NAME = /^[\w.-]{1,256}$/;
const PLATFORM = /^(ADM|BAIDU|GCM|MPNS|WNS|(APNS|APNS_VOIP|MACOS)(_SANDBOX)?)$/;

const RULES = new Map([
  ['ApplePlatformBundleID', anyText],
  ['ApplePlatformTeamID', anyText],
  ['Enabled', flag],
  ['EventDeliveryFailure', arnOf('sns')],
  ['EventEndpointCreated', arnOf('sns')],
  ['EventEndpointDeleted', arnOf('sns')],
  ['EventEndpointUpdated', arnOf('sns')],
  ['FailureFeedbackRoleArn', arnOf('iam')],
  ['PlatformCredential', anyText],
  ['PlatformPrincipal', anyText],
  ['SuccessFeedbackRoleArn', arnOf('iam')],
  ['SuccessFeedbackSampleRate', between(0, 100)],
]);

function authenticationMethod(platform: string, credential: string, teamId: string | undefined): string | undefined {
  if (platform === 'GCM') {
    return credential.trimStart().startsWith('{') ? 'Token' : 'Key';
  }
  if (!/^(APNS|MACOS)/.test(platform)) {
    return undefined;
  }
  return teamId ? 'Token' : 'Certificate';
}

/** Firebase alone has no principal. */
function assertCredentialsPaired(platform: string, { PlatformCredential, PlatformPrincipal }: Attributes): void {
  if (PlatformPrincipal !== undefined && PlatformCredential === undefined) {
    throw IN_MAP.invalid('PlatformPrincipal attribute provided without PlatformCredential');
  }
  if (PlatformCredential !== undefined && PlatformPrincipal === undefined && platform !== 'GCM') {
    throw IN_MAP.invalid('PlatformCredential attribute provided without PlatformPrincipal');
  }
}

/** AWS never shows credentials again, and nothing here uses them, so only their kind is kept. */
function changed(platform: string, current: Attributes, given: Record<string, string>): Attributes {
  const { PlatformCredential, PlatformPrincipal, ...others }: Attributes = merge(current, normalise(RULES, given));
  if (!PlatformCredential) {
    return others;
  }
  const AuthenticationMethod = authenticationMethod(platform, PlatformCredential, others.ApplePlatformTeamID);
  return merge(others, { AuthenticationMethod });
}

@Injectable()
export class PlatformApplicationService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: PlatformDirectory,
  ) {}

  async create({ accountId, region }: Scope, definition: ApplicationDefinition): Promise<PlatformApplication> {
    const { name, platform } = definition;
    if (!NAME.test(name)) {
      throw errors.invalidBecause('Name', 'must be 1 to 256 ASCII letters, numbers, underscores, hyphens and periods');
    }
    if (!PLATFORM.test(platform)) {
      throw errors.invalidBecause('Platform', `${platform} is not supported`);
    }
    assertCredentialsPaired(platform, definition.attributes);

    const path = `${platform}/${name}`;
    const attributes = changed(platform, { Enabled: 'true' }, definition.attributes);
    const existing = await this.directory.findApplication({ accountId, region }, path);
    if (existing && !agreesWith(existing.attributes, attributes)) {
      throw errors.invalidParameter('An application with the same name but different properties already exists');
    }
    const data = { id: randomUUID(), accountId, region, path, attributes: JSON.stringify(attributes) };
    return existing ?? new PlatformApplication(await this.prisma.snsPlatformApplication.create({ data }));
  }

  async setAttributes(
    { row, platform, attributes }: PlatformApplication,
    given: Record<string, string>,
  ): Promise<void> {
    const data = { attributes: JSON.stringify(changed(platform, attributes, given)) };
    await this.prisma.snsPlatformApplication.update({ where: { id: row.id }, data });
  }

  async delete({ row }: PlatformApplication): Promise<void> {
    await this.prisma.snsPlatformApplication.delete({ where: { id: row.id } });
  }
}
