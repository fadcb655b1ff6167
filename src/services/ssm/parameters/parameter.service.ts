import type { PutParameterRequest } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import { remark, TagSet, type RequestContext, type Scope } from '../../../conventions/index.js';
import type { Prisma } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import { Scheduler, type Valid } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../ssm.errors.js';
import { nextVersion } from './next-version.js';
import { ParameterDirectory } from './parameter-directory.js';
import { assertWritableName, parameterArn, pathOf } from './parameter-name.js';
import { expiryOf } from './parameter-policies.js';
import { withTags } from './parameter-tags.js';
import { StoredParameter, type ParameterVersion } from './parameter.entity.js';
import { SecureStrings } from './secure-strings.js';

export const EXPIRE_PARAMETER = 'ExpireParameter';

const KEPT_VERSIONS = 100;
const IMAGE_ID = /^ami-\w+$/;

@Injectable()
export class ParameterService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: ParameterDirectory,
    private readonly secureStrings: SecureStrings,
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
  ) {}

  async put(request: Valid<PutParameterRequest>, context: RequestContext): Promise<ParameterVersion> {
    const name = request.Name.trim();
    const existing = await this.directory.find(name, context);
    assertWritableName(name, context);
    if (request.Overwrite && request.Tags?.length) {
      throw errors.validationError(
        "Invalid request: tags and overwrite can't be used together. To create a parameter with tags, please remove overwrite flag. To update tags for an existing parameter, please use AddTagsToResource or RemoveTagsFromResource.",
      );
    }
    if (existing && !request.Overwrite) {
      throw errors.parameterExists();
    }
    const version = nextVersion(request, existing?.latest, context.principal.arn, this.clock.now());
    if (version.DataType === 'aws:ec2:image' && !IMAGE_ID.test(version.Value)) {
      // AWS checks an image id after it has answered, and drops the write.
      remark(context, 'The value is not an AMI id, so the parameter was not written.');
      return version;
    }

    const { accountId, region } = context;
    const arn = parameterArn(context, name);
    const tags = withTags(TagSet.EMPTY, request.Tags ?? [], context).toColumn();
    const latest = JSON.stringify(await this.secureStrings.seal(arn, version, context));
    if (existing) {
      await this.dropVersion(existing, version.Version - KEPT_VERSIONS);
    }
    const create = { arn, accountId, region, name, path: pathOf(name), tags, labels: '[]', latest };
    this.directory.remember(await this.prisma.ssmParameter.upsert({ where: { arn }, create, update: { latest } }));
    await this.prisma.ssmParameterVersion.create({
      data: { parameterArn: arn, number: version.Version, content: latest },
    });
    await this.setExpiry(arn, context, expiryOf(version.policies));
    return version;
  }

  async delete(parameter: StoredParameter): Promise<void> {
    await this.prisma.ssmParameter.delete({ where: { arn: parameter.arn } });
    await this.setExpiry(parameter.arn, parameter.row, undefined);
    this.directory.forget(parameter);
  }

  setTags(parameter: StoredParameter, tags: TagSet): Promise<void> {
    return this.update(parameter, { tags: tags.toColumn() });
  }

  setLabels(parameter: StoredParameter, labels: ReadonlyMap<string, number>): Promise<void> {
    return this.update(parameter, { labels: JSON.stringify([...labels]) });
  }

  private async update({ arn }: StoredParameter, data: Prisma.SsmParameterUpdateInput): Promise<void> {
    this.directory.remember(await this.prisma.ssmParameter.update({ where: { arn }, data }));
  }

  private async dropVersion(parameter: StoredParameter, number: number): Promise<void> {
    if (parameter.labelsOf(number).length > 0) {
      throw errors.oldestVersionLabelled(parameter.name, number);
    }
    if (number > 0) {
      await this.prisma.ssmParameterVersion.deleteMany({ where: { parameterArn: parameter.arn, number } });
    }
  }

  private setExpiry(arn: string, { accountId, region }: Scope, dueAt: number | undefined): Promise<void> {
    const timer = { service: 'ssm', action: EXPIRE_PARAMETER, key: arn, accountId, region } as const;
    return this.scheduler.setOrCancel(timer, dueAt);
  }
}
