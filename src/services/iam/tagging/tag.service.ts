import { Injectable } from '@nestjs/common';
import { MAX_TAGS, TagSet, type RequestContext } from '../../../conventions/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { MfaDeviceService } from '../credentials/mfa-device.service.js';
import { ServerCertificateService } from '../credentials/server-certificate.service.js';
import * as errors from '../iam.errors.js';
import { IdentityDirectory } from '../identities/identity-directory.js';
import { InstanceProfileService } from '../identities/instance-profile.service.js';
import { PolicyDirectory } from '../policies/policy-directory.js';
import { OidcProviderService } from '../providers/oidc-provider.service.js';
import { SamlProviderService } from '../providers/saml-provider.service.js';
import { TAGGABLE_RESOURCES, type TaggableResource, type TagTarget } from './taggable-resources.js';

interface TaggedRow {
  id: string;
  tags: string;
}

interface TaggedTable {
  get(name: string, context: RequestContext): Promise<TaggedRow>;
  table: { update(query: { where: { id: string }; data: { tags: string } }): Promise<unknown> };
  ignoresCase?: true;
}

type KeyIdentity = (key: string) => string;

@Injectable()
export class TagService {
  private readonly tables: Record<TaggableResource, TaggedTable>;

  constructor(
    prisma: PrismaService,
    directory: IdentityDirectory,
    private readonly policyDirectory: PolicyDirectory,
    profiles: InstanceProfileService,
    devices: MfaDeviceService,
    oidcProviders: OidcProviderService,
    samlProviders: SamlProviderService,
    certificates: ServerCertificateService,
  ) {
    this.tables = {
      InstanceProfile: { get: (name, context) => profiles.get(name, context), table: prisma.iamInstanceProfile },
      MFADevice: { get: (name, context) => devices.get(name, context), table: prisma.iamMfaDevice },
      OpenIDConnectProvider: {
        get: (name, context) => oidcProviders.get(name, context),
        table: prisma.iamOidcProvider,
      },
      Policy: { get: (name, context) => policyDirectory.getOwn(name, context), table: prisma.iamPolicy },
      Role: {
        get: (name, context) => directory.get('role', name, context),
        table: prisma.iamIdentity,
        ignoresCase: true,
      },
      SAMLProvider: { get: (name, context) => samlProviders.get(name, context), table: prisma.iamSamlProvider },
      ServerCertificate: {
        get: (name, context) => certificates.get(name, context),
        table: prisma.iamServerCertificate,
      },
      User: {
        get: (name, context) => directory.get('user', name, context),
        table: prisma.iamIdentity,
        ignoresCase: true,
      },
    };
  }

  async read(target: TagTarget, context: RequestContext): Promise<TagSet> {
    const { resource, name } = locate(target, context);
    // AWS's own policies can be asked for their tags, though not given any.
    const row = await (resource === 'Policy' ? this.policyDirectory : this.tables[resource]).get(name, context);
    return TagSet.parse(row.tags);
  }

  async change(
    target: TagTarget,
    change: (current: TagSet, identity: KeyIdentity) => TagSet,
    context: RequestContext,
  ): Promise<void> {
    const { resource, name } = locate(target, context);
    const tagged = this.tables[resource];
    const row = await tagged.get(name, context);
    const changed = change(TagSet.parse(row.tags), (key) => (tagged.ignoresCase ? key.toLowerCase() : key));
    if (changed.size > MAX_TAGS) {
      throw errors.tooManyTags();
    }
    await tagged.table.update({ where: { id: row.id }, data: { tags: changed.toColumn() } });
  }
}

function locate(target: TagTarget, { action }: RequestContext): { resource: TaggableResource; name: string } {
  const resource = action.replace(/^(Tag|Untag|List)|Tags$/g, '') as TaggableResource;
  const [member] = TAGGABLE_RESOURCES[resource];
  const name = target[member];
  if (name === undefined) {
    throw errors.missingMember(member);
  }
  return { resource, name };
}
