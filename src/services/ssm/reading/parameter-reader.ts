import type {
  GetParameterHistoryRequest,
  GetParameterHistoryResult,
  GetParametersByPathRequest,
  GetParametersByPathResult,
  GetParametersRequest,
  GetParametersResult,
  Parameter,
  ParameterHistory,
} from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import { isServiceError, type RequestContext } from '../../../conventions/index.js';
import type { Valid } from '../../../runtime/index.js';
import { ParameterDirectory } from '../parameters/parameter-directory.js';
import { assertReadableName, parameterArn, splitSelector } from '../parameters/parameter-name.js';
import { StoredParameter, type ParameterVersion } from '../parameters/parameter.entity.js';
import { SecureStrings } from '../parameters/secure-strings.js';
import { isPublicPath, readPublicFolder, readPublicParameter } from '../public/public-parameters.js';
import * as errors from '../ssm.errors.js';
import { ParameterSearch } from './parameter-search.js';
import { SECRET_PREFIX, SecretReferences } from './secret-references.js';

interface Decryption {
  WithDecryption?: boolean;
}

@Injectable()
export class ParameterReader {
  constructor(
    private readonly directory: ParameterDirectory,
    private readonly search: ParameterSearch,
    private readonly secureStrings: SecureStrings,
    private readonly secrets: SecretReferences,
  ) {}

  /** `reference` is a name or an ARN, perhaps with a version or a label after a colon. */
  async read(reference: string, options: Decryption, context: RequestContext): Promise<Parameter> {
    if (reference.startsWith(SECRET_PREFIX)) {
      return this.secrets.read(reference, options.WithDecryption ?? false, context);
    }
    const { name, selector } = splitSelector(reference.trim());
    assertReadableName(name);
    if (isPublicPath(name)) {
      return readPublicParameter(name, context);
    }

    const parameter = await this.directory.find(name, context);
    if (!parameter) {
      throw errors.parameterNotFound(reference);
    }
    return this.readVersion(parameter, selector, options, context);
  }

  async readAll(request: Valid<GetParametersRequest>, context: RequestContext): Promise<GetParametersResult> {
    const [Parameters, InvalidParameters]: [Parameter[], string[]] = [[], []];
    for (const reference of [...new Set(request.Names)].sort()) {
      try {
        Parameters.push(await this.read(reference, request, context));
      } catch (error) {
        if (!isServiceError(error, 'ParameterNotFound', 'ParameterVersionNotFound')) {
          throw error;
        }
        InvalidParameters.push(reference);
      }
    }
    return { Parameters, InvalidParameters };
  }

  async readFolder(
    request: Valid<GetParametersByPathRequest>,
    context: RequestContext,
  ): Promise<GetParametersByPathResult> {
    context.notes.resource = parameterArn(context, request.Path);
    if (isPublicPath(request.Path)) {
      return readPublicFolder(request, context);
    }

    const { items, nextToken } = await this.search.inFolder(context, request);
    const labels = request.ParameterFilters?.find(({ Key }) => Key === 'Label')?.Values;
    const Parameters: Parameter[] = [];
    for (const parameter of items) {
      Parameters.push(
        await this.readVersion(
          parameter,
          labels?.find((label) => parameter.labels.has(label)),
          request,
          context,
        ),
      );
    }
    return { Parameters, NextToken: nextToken };
  }

  async readHistory(
    request: Valid<GetParameterHistoryRequest>,
    context: RequestContext,
  ): Promise<GetParameterHistoryResult> {
    const parameter = await this.directory.get(request.Name, context);
    const { items, nextToken } = await this.search.history(parameter, request);
    const Parameters: ParameterHistory[] = [];
    for (const version of items) {
      const Value = await this.valueOf(parameter, version, request, context);
      Parameters.push({ ...parameter.describe(version), Value, Labels: parameter.labelsOf(version.Version) });
    }
    return { Parameters, NextToken: nextToken };
  }

  private async readVersion(
    parameter: StoredParameter,
    selector: string | undefined,
    options: Decryption,
    context: RequestContext,
  ): Promise<Parameter> {
    const version = await this.directory.version(parameter, selector);
    return {
      Name: parameter.name,
      ARN: parameter.arn,
      Type: version.Type,
      DataType: version.DataType,
      Version: version.Version,
      Value: await this.valueOf(parameter, version, options, context),
      Selector: selector && `:${selector}`,
      LastModifiedDate: new Date(version.modifiedAt),
    };
  }

  private async valueOf(
    { arn }: StoredParameter,
    version: ParameterVersion,
    { WithDecryption }: Decryption,
    context: RequestContext,
  ): Promise<string> {
    return WithDecryption ? this.secureStrings.open(arn, version, context) : version.Value;
  }
}
