import { Injectable } from '@nestjs/common';
import type { LRUCache } from 'lru-cache';
import type { JsonObject } from '../../../conventions/json.js';
import { Database } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { Template } from '../template/template.js';
import { Revision, type RevisionSettings } from './revision.entity.js';
import type { Stack } from './stack.entity.js';

const CACHED_REVISIONS = 128;

@Injectable()
export class RevisionRowService {
  private readonly cache: LRUCache<string, Revision>;

  constructor(
    private readonly prisma: PrismaService,
    database: Database,
  ) {
    this.cache = database.cache(CACHED_REVISIONS);
  }

  async get(stack: Stack, id: string): Promise<Revision> {
    const revision = this.cache.get(id) ?? (await this.load(stack, id));
    this.cache.set(id, revision);
    return revision;
  }

  async currentOf(stack: Stack): Promise<Revision | undefined> {
    return stack.state.revisionId === undefined ? undefined : this.get(stack, stack.state.revisionId);
  }

  async add({ id: stackId }: Stack, revision: Revision): Promise<void> {
    const { id, body, template, settings } = revision;
    await this.prisma.cloudFormationRevision.createMany({
      data: [{ id, stackId, body, document: JSON.stringify(template.document), settings: JSON.stringify(settings) }],
    });
    this.cache.set(id, revision);
  }

  /** Drops those that neither the stack nor one of its change sets uses. */
  async prune({ id: stackId, state }: Stack): Promise<void> {
    const changeSets = await this.prisma.cloudFormationChangeSet.findMany({
      where: { stackId },
      select: { revisionId: true },
    });
    const used = [state.revisionId, state.stableRevisionId, ...changeSets.map(({ revisionId }) => revisionId)];
    const notIn = used.filter((id) => id !== undefined);
    await this.prisma.cloudFormationRevision.deleteMany({ where: { stackId, id: { notIn } } });
  }

  private async load(stack: Stack, id: string): Promise<Revision> {
    const { body, document, settings } = await this.prisma.cloudFormationRevision.findUniqueOrThrow({ where: { id } });
    const template = new Template(JSON.parse(document) as JsonObject);
    return new Revision(id, stack, body, template, JSON.parse(settings) as RevisionSettings);
  }
}
