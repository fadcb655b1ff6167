import type {
  LabelParameterVersionRequest,
  LabelParameterVersionResult,
  UnlabelParameterVersionRequest,
  UnlabelParameterVersionResult,
} from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import type { Valid } from '../../../runtime/index.js';
import * as errors from '../ssm.errors.js';
import { ParameterDirectory } from './parameter-directory.js';
import { StoredParameter } from './parameter.entity.js';
import { ParameterService } from './parameter.service.js';

const MAX_LABELS = 10;
const LABEL = /^(?!aws|ssm|\d)[\w.-]+$/i;

@Injectable()
export class LabelService {
  constructor(
    private readonly directory: ParameterDirectory,
    private readonly parameters: ParameterService,
  ) {}

  /** A label that another version has moves to this one. */
  async attach(
    parameter: StoredParameter,
    { ParameterVersion, Labels }: Valid<LabelParameterVersionRequest>,
  ): Promise<LabelParameterVersionResult> {
    const { Version } = await this.directory.version(parameter, ParameterVersion);
    const valid = Labels.filter((label) => LABEL.test(label));
    if (new Set([...parameter.labelsOf(Version), ...valid]).size > MAX_LABELS) {
      throw errors.tooManyLabels(MAX_LABELS);
    }
    await this.parameters.setLabels(
      parameter,
      new Map([...parameter.labels, ...valid.map((label) => [label, Version] as const)]),
    );
    return { ParameterVersion: Version, InvalidLabels: Labels.filter((label) => !valid.includes(label)) };
  }

  async detach(
    parameter: StoredParameter,
    { ParameterVersion, Labels }: Valid<UnlabelParameterVersionRequest>,
  ): Promise<UnlabelParameterVersionResult> {
    const { Version } = await this.directory.version(parameter, ParameterVersion);
    const removed = parameter.labelsOf(Version).filter((label) => Labels.includes(label));
    await this.parameters.setLabels(
      parameter,
      new Map([...parameter.labels].filter(([label]) => !removed.includes(label))),
    );
    return { RemovedLabels: removed, InvalidLabels: Labels.filter((label) => !removed.includes(label)) };
  }
}
