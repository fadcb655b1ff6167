import type { CreateInstanceProfileRequest, InstanceProfile } from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import { TagSet, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { IamIdentity, IamInstanceProfile } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import type { Valid } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';
import { listByName, type Listing, type PathPaging } from '../iam.paging.js';
import { assertWithin } from '../iam.quotas.js';
import { namingOf, newResource } from '../naming.js';
import { IdentityDirectory } from './identity-directory.js';
import { identifyRole } from './identity.entity.js';

@Injectable()
export class InstanceProfileService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: IdentityDirectory,
    private readonly clock: Clock,
  ) {}

  async create(request: Valid<CreateInstanceProfileRequest>, context: RequestContext): Promise<IamInstanceProfile> {
    const name = request.InstanceProfileName;
    const resource = newResource('instance-profile', name, request, context);
    if (await this.find(context, name)) {
      throw errors.alreadyExists(`Instance Profile ${name} already exists.`);
    }
    const count = await this.prisma.iamInstanceProfile.count({ where: { accountId: context.accountId } });
    assertWithin('InstanceProfilesPerAccount', count + 1);
    return this.prisma.iamInstanceProfile.create({ data: { ...resource, createdAt: this.clock.date() } });
  }

  async get(name: string, context: RequestContext): Promise<IamInstanceProfile> {
    const profile = await this.find(context, name);
    context.notes.resource = profile?.arn ?? namingOf(context, 'instance-profile', name).arn;
    if (!profile) {
      throw errors.noSuchEntity(`Instance Profile ${name} cannot be found.`);
    }
    return profile;
  }

  async list(scope: Scope, paging: PathPaging, role?: IamIdentity): Promise<Listing<InstanceProfile>> {
    const [profiles, continuation] = await listByName(scope, paging, (query) =>
      this.prisma.iamInstanceProfile.findMany({ ...query, where: { ...query.where, roleUniqueId: role?.uniqueId } }),
    );
    const described = await Promise.all(profiles.map((profile) => this.describe(profile)));
    return [described.map((profile) => ({ ...profile, Tags: undefined })), continuation];
  }

  async describe(profile: IamInstanceProfile): Promise<InstanceProfile> {
    const role = await this.directory.findByUniqueId(profile.roleUniqueId);
    return {
      Path: profile.path,
      InstanceProfileName: profile.name,
      InstanceProfileId: profile.uniqueId,
      Arn: profile.arn,
      CreateDate: profile.createdAt,
      Roles: role ? [{ ...identifyRole(role), Description: undefined, MaxSessionDuration: undefined }] : [],
      Tags: TagSet.parse(profile.tags).toList(),
    };
  }

  async addRole({ id, roleUniqueId }: IamInstanceProfile, role: IamIdentity): Promise<void> {
    assertWithin('InstanceSessionsPerInstanceProfile', roleUniqueId === null ? 1 : 2);
    await this.prisma.iamInstanceProfile.update({ where: { id }, data: { roleUniqueId: role.uniqueId } });
  }

  async removeRole({ id, name, roleUniqueId }: IamInstanceProfile, role: IamIdentity): Promise<void> {
    if (roleUniqueId !== role.uniqueId) {
      throw errors.noSuchEntity(`Role ${role.name} in Instance Profile ${name} cannot be found.`);
    }
    await this.prisma.iamInstanceProfile.update({ where: { id }, data: { roleUniqueId: null } });
  }

  async delete({ id, roleUniqueId }: IamInstanceProfile): Promise<void> {
    if (roleUniqueId !== null) {
      throw errors.stillInUse('remove roles from instance profile');
    }
    await this.prisma.iamInstanceProfile.delete({ where: { id } });
  }

  private find({ accountId }: Scope, name: string): Promise<IamInstanceProfile | null> {
    return this.prisma.iamInstanceProfile.findUnique({
      where: { accountId_nameKey: { accountId, nameKey: name.toLowerCase() } },
    });
  }
}
