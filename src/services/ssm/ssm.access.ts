import { Injectable } from '@nestjs/common';
import type { AccessRules, Finder, Resource } from '../../access/index.js';
import { parseArn, type RequestContext } from '../../conventions/index.js';
import type { ContextValues } from '../../policy/index.js';
import { ParameterDirectory } from './parameters/parameter-directory.js';
import { parameterArn, splitSelector } from './parameters/parameter-name.js';

interface Input {
  Name?: string;
  Names?: string[];
  ResourceId?: string;
  Path: string;
  Overwrite?: boolean;
  Recursive?: boolean;
}

@Injectable()
export class SsmAccess implements AccessRules<Input> {
  readonly finders: Record<string, Finder<Input>> = {
    parameter: ({ Name, ResourceId, Names = [Name ?? ResourceId ?? ''] }, context) =>
      Promise.all(Names.map((name) => this.parameter(name, context))),
    // What lies under a path is not judged, on AWS either.
    path: ({ Path }, context) => ({ arn: parameterArn(context, Path) }),
  };

  constructor(private readonly directory: ParameterDirectory) {}

  keysOf({ Overwrite, Recursive }: Input): ContextValues {
    return { 'ssm:Overwrite': Overwrite?.toString(), 'ssm:Recursive': Recursive?.toString() };
  }

  private async parameter(reference: string, context: RequestContext): Promise<Resource> {
    const { name } = splitSelector(reference.trim());
    const parameter = await this.directory.find(name, context);
    return { arn: parameter?.arn ?? (parseArn(name) ? name : parameterArn(context, name)), tags: parameter?.tags };
  }
}
