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
  get(context: RequestContext, name: string): Promise<TaggedRow>;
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
      InstanceProfile: { get: (context, name) => profiles.get(context, name), table: prisma.iamInstanceProfile },
      MFADevice: { get: (context, name) => devices.get(context, name), table: prisma.iamMfaDevice },
      OpenIDConnectProvider: {
        get: (context, name) => oidcProviders.get(context, name),
        table: prisma.iamOidcProvider,
      },
      Policy: { get: (context, name) => policyDirectory.getOwn(context, name), table: prisma.iamPolicy },
      Role: {
        get: (context, name) => directory.get(context, 'role', name),
        table: prisma.iamIdentity,
        ignoresCase: true,
      },
      SAMLProvider: { get: (context, name) => samlProviders.get(context, name), table: prisma.iamSamlProvider },
      ServerCertificate: {
        get: (context, name) => certificates.get(context, name),
        table: prisma.iamServerCertificate,
      },
      User: {
        get: (context, name) => directory.get(context, 'user', name),
        table: prisma.iamIdentity,
        ignoresCase: true,
      },
    };
  }

  async read(context: RequestContext, target: TagTarget): Promise<TagSet> {
    const { resource, name } = locate(context, target);
    // AWS's own policies can be asked for their tags, though not given any.
    const row = await (resource === 'Policy' ? this.policyDirectory : this.tables[resource]).get(context, name);
    return TagSet.parse(row.tags);
  }

  async change(
    context: RequestContext,
    target: TagTarget,
    change: (current: TagSet, identity: KeyIdentity) => TagSet,
  ): Promise<void> {
    const { resource, name } = locate(context, target);
    const tagged = this.tables[resource];
    const row = await tagged.get(context, name);
    const changed = change(TagSet.parse(row.tags), (key) => (tagged.ignoresCase ? key.toLowerCase() : key));
    if (changed.size > MAX_TAGS) {
      throw errors.tooManyTags();
    }
    await tagged.table.update({ where: { id: row.id }, data: { tags: changed.toColumn() } });
  }
}

function locate({ action }: RequestContext, target: TagTarget): { resource: TaggableResource; name: string } {
  const resource = action.replace(/^(Tag|Untag|List)|Tags$/g, '') as TaggableResource;
  const [member] = TAGGABLE_RESOURCES[resource];
  const name = target[member];
  if (name === undefined) {
    throw errors.missingMember(member);
  }
  return { resource, name };
}
