import type { UpdateStackInput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { TagSet, type RequestContext } from '../../../conventions/index.js';
import { Config } from '../../../platform/index.js';
import { matchesWildcard } from '../../../policy/index.js';
import { Dispatcher, type Valid } from '../../../runtime/index.js';
import * as errors from '../cloudformation.errors.js';
import { assertSecureReferencesSupported } from '../engine/dynamic-references.js';
import { hasAttribute, RESOURCE_TYPES } from '../engine/resource-types.js';
import { assertIamAcknowledged } from '../template/capabilities.js';
import { Evaluator } from '../template/evaluator.js';
import { assertKnownTypes } from '../template/known-types.js';
import { bindParameters, isSsmValueType, type ParameterValue } from '../template/parameters.js';
import { checkStaticValues } from '../template/static-values.js';
import { checkRules, checkTemplate, LANGUAGE_EXTENSIONS } from '../template/template-checks.js';
import { parseTemplateText } from '../template/template-text.js';
import { Template } from '../template/template.js';
import { applyTransforms } from '../template/transforms.js';
import { RevisionRowService } from './revision-row.service.js';
import { Revision } from './revision.entity.js';
import type { Stack } from './stack.entity.js';
import { TemplateReader } from './template-reader.js';

type Members =
  | 'UsePreviousTemplate'
  | 'Parameters'
  | 'Capabilities'
  | 'ResourceTypes'
  | 'Tags'
  | 'NotificationARNs'
  | 'RollbackConfiguration';

/** With the template's text, wherever it came from. */
export type RevisionRequest = Pick<Valid<UpdateStackInput>, Members> & { body: string | undefined };

/** Checks all that can be checked before a resource is touched. */
@Injectable()
export class RevisionBuilder {
  constructor(
    private readonly revisions: RevisionRowService,
    private readonly reader: TemplateReader,
    private readonly dispatcher: Dispatcher,
    private readonly config: Config,
  ) {}

  async build(stack: Stack, request: RevisionRequest, context: RequestContext): Promise<Revision> {
    const previous = await this.revisions.currentOf(stack);
    const body = bodyOf(request, previous);
    const written = new Template(parseTemplateText(body));
    const bound = bindParameters(written.parameters, request.Parameters ?? [], previous?.settings.parameters);
    const settings = {
      parameters: await this.withStoredValues(written, bound, context),
      capabilities: request.Capabilities ?? [],
      tags: TagSet.of(request.Tags ?? previous?.settings.tags).toList(),
      notificationArns: request.NotificationARNs ?? previous?.settings.notificationArns ?? [],
      rollbackConfiguration: request.RollbackConfiguration ?? previous?.settings.rollbackConfiguration ?? {},
      isTransformed: written.transforms.length > 0,
    };
    const evaluator = new Evaluator(written, { ...settings, stack });
    const template = settings.isTransformed
      ? new Template(await applyTransforms(evaluator, (location) => this.reader.fetch(location, context)))
      : written;
    // A change set shows what the transforms made, so it needs no acknowledgement of them.
    if (
      settings.isTransformed &&
      context.action !== 'CreateChangeSet' &&
      !settings.capabilities.includes('CAPABILITY_AUTO_EXPAND')
    ) {
      throw errors.insufficientCapabilities(['CAPABILITY_AUTO_EXPAND']);
    }
    assertKnownTypes(template, this.config.settings.skipTypes);
    checkTemplate(template, hasAttribute, written.transforms.includes(LANGUAGE_EXTENSIONS));
    assertTypesAllowed(template, request.ResourceTypes);
    assertIamAcknowledged(template, settings.capabilities);

    const revision = new Revision(randomUUID(), stack, body, template, settings);
    checkRules(revision.blueprint.evaluator());
    checkStaticValues(revision.blueprint);
    assertNoSnapshots(revision);
    assertSecureReferencesSupported(revision.blueprint);
    await this.revisions.add(stack, revision);
    return revision;
  }

  private async withStoredValues(
    template: Template,
    parameters: ParameterValue[],
    context: RequestContext,
  ): Promise<ParameterValue[]> {
    const result: ParameterValue[] = [];
    for (const parameter of parameters) {
      const type = template.parameters.get(parameter.key)?.type ?? '';
      const stored = type.startsWith('AWS::SSM::') ? await this.storedValue(parameter.value, context) : undefined;
      result.push({ ...parameter, resolved: isSsmValueType(type) ? stored : undefined });
    }
    return result;
  }

  private async storedValue(name: string, context: RequestContext): Promise<string | undefined> {
    const found = await this.dispatcher.invoke('ssm', 'GetParameters', { Names: [name] }, context);
    const [parameter] = found.Parameters ?? [];
    if (!parameter) {
      throw errors.invalid(`Unable to fetch parameters [${name}] from parameter store for this account.`);
    }
    if (parameter.Type === 'SecureString') {
      throw errors.invalid(`Parameters [${name}] referenced by template have types not supported by CloudFormation.`);
    }
    return parameter.Value;
  }
}

function bodyOf({ body, UsePreviousTemplate }: RevisionRequest, previous: Revision | undefined): string {
  if (UsePreviousTemplate && body !== undefined) {
    throw errors.invalid('You cannot specify both usePreviousTemplate and Template Body/Template URL.');
  }
  const chosen = UsePreviousTemplate ? previous?.body : body;
  if (chosen === undefined) {
    throw errors.noTemplate();
  }
  return chosen;
}

function assertTypesAllowed({ resourceTypes }: Template, allowed: string[] = ['*']): void {
  const refused = resourceTypes.filter((type) => !allowed.some((pattern) => matchesWildcard(pattern, type)));
  if (refused.length > 0) {
    throw errors.invalid(
      `Resource types ${errors.listed(refused)} are not allowed by ResourceTypes ${errors.listed(allowed)}`,
    );
  }
}

/** No type that has a provider has snapshots. */
function assertNoSnapshots({ blueprint }: Revision): void {
  for (const { type, deletionPolicy, updateReplacePolicy } of blueprint.resources.values()) {
    if (RESOURCE_TYPES.has(type) && [deletionPolicy, updateReplacePolicy].includes('Snapshot')) {
      throw errors.templateError(`resource type ${type} does not support deletion policy Snapshot`);
    }
  }
}
