import type { Export, Output } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import { fetchPage, pageOf, type Page, type Scope } from '../../../conventions/index.js';
import { failure } from '../../../runtime/resources/resource.errors.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { invalid } from '../cloudformation.errors.js';
import { pageRequest } from '../cloudformation.schemas.js';
import type { Stack } from './stack.entity.js';

const within = ({ accountId, region }: Scope): Scope => ({ accountId, region });

@Injectable()
export class ExportService {
  constructor(private readonly prisma: PrismaService) {}

  async valueOf(scope: Scope, name: string): Promise<string> {
    const found = await this.prisma.cloudFormationExport.findFirst({ where: { name, stack: within(scope) } });
    if (!found) {
      throw failure(`No export named ${name} found`);
    }
    return found.value;
  }

  /** Makes `outputs` the stack's, unless that takes a name or changes a value that another stack relies on. */
  async publish(stack: Stack, outputs: Output[]): Promise<void> {
    const data = outputs.flatMap(({ ExportName: name, OutputValue: value = '' }) =>
      name === undefined ? [] : [{ stackId: stack.id, name, value }],
    );
    const names = data.map(({ name }) => name);
    if (new Set(names).size < names.length) {
      throw failure('Template format error: Duplicate Export names are not allowed.');
    }
    const taken = await this.prisma.cloudFormationExport.findFirst({
      where: { name: { in: names }, stackId: { not: stack.id }, stack: within(stack) },
      include: { stack: { select: { slot: true } } },
    });
    if (taken) {
      throw failure(`Export with name ${taken.name} is already exported by stack ${taken.stack.slot}`);
    }
    await this.assertUnused(stack, outputs);
    await this.prisma.cloudFormationExport.deleteMany({ where: { stackId: stack.id } });
    await this.prisma.cloudFormationExport.createMany({ data });
    stack.state.outputs = outputs;
  }

  /** Refuses if an export that another stack imports would not stay as it is among `outputs`. */
  async assertUnused(stack: Stack, outputs: Output[]): Promise<void> {
    for (const { ExportName, OutputValue } of stack.state.outputs) {
      const successor = outputs.find((output) => output.ExportName === ExportName);
      if (ExportName === undefined || successor?.OutputValue === OutputValue) {
        continue;
      }
      const importers = await this.importersOf(stack, ExportName);
      if (importers.length > 0) {
        const verb = successor ? 'update' : 'delete';
        throw failure(`Cannot ${verb} export ${ExportName} as it is in use by ${importers.join(', ')}.`);
      }
    }
  }

  async setImports({ id: stackId }: Stack, names: string[]): Promise<void> {
    await this.prisma.cloudFormationImport.deleteMany({ where: { stackId } });
    await this.prisma.cloudFormationImport.createMany({ data: [...new Set(names)].map((name) => ({ stackId, name })) });
  }

  list(scope: Scope, token: string | undefined): Promise<Page<Export>> {
    return fetchPage<Export>(
      pageRequest(token),
      ({ Name = '' }) => Name,
      async (after, take) => {
        const where = { stack: within(scope), name: { gt: after } };
        const rows = await this.prisma.cloudFormationExport.findMany({ where, orderBy: { name: 'asc' }, take });
        return rows.map(({ stackId, name, value }) => ({ ExportingStackId: stackId, Name: name, Value: value }));
      },
    );
  }

  async listImporters(scope: Scope, name: string, token: string | undefined): Promise<Page<string>> {
    const importers = await this.importersOf(scope, name);
    if (importers.length === 0) {
      throw invalid(`Export '${name}' is not imported by any stack.`);
    }
    return pageOf(pageRequest(token), (importer) => importer, importers);
  }

  private async importersOf(scope: Scope, name: string): Promise<string[]> {
    const where = { ...within(scope), imports: { some: { name } } };
    const stacks = await this.prisma.cloudFormationStack.findMany({
      where,
      select: { slot: true },
      orderBy: { slot: 'asc' },
    });
    return stacks.map(({ slot }) => slot);
  }
}
