import { Injectable } from '@nestjs/common';
import type { IamIdentity } from '../../../generated/prisma/client.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { assertWithin } from '../iam.quotas.js';

@Injectable()
export class MembershipService {
  constructor(private readonly prisma: PrismaService) {}

  async add(group: IamIdentity, user: IamIdentity): Promise<void> {
    const joined = await this.groupIdsOf(user);
    if (joined.includes(group.uniqueId)) {
      return;
    }
    assertWithin('GroupsPerUser', joined.length + 1);
    await this.prisma.iamMembership.create({ data: { ownerId: user.id, groupUniqueId: group.uniqueId } });
  }

  async remove(group: IamIdentity, user: IamIdentity): Promise<void> {
    await this.prisma.iamMembership.deleteMany({ where: { ownerId: user.id, groupUniqueId: group.uniqueId } });
  }

  async groupsOf(user: IamIdentity): Promise<IamIdentity[]> {
    const where = { uniqueId: { in: await this.groupIdsOf(user) } };
    return this.prisma.iamIdentity.findMany({ where, orderBy: { nameKey: 'asc' } });
  }

  private async groupIdsOf({ id }: IamIdentity): Promise<string[]> {
    const memberships = await this.prisma.iamMembership.findMany({ where: { ownerId: id } });
    return memberships.map(({ groupUniqueId }) => groupUniqueId);
  }
}
