import type Joi from 'joi';
import type { AccessRules } from '../access/index.js';
import { constraintError, type Violation } from '../conventions/index.js';
import { DOUBT, plainCheckOf, type PlainCheck } from '../conventions/validation/plain-check.js';
import { toViolation } from '../conventions/validation/violation.js';
import { isAwsService, type ServiceId } from '../platform/index.js';
import { loadModel, type ServiceModel } from '../protocols/model/service-model.js';
import { isServiceError, type ServiceError } from '../protocols/service-error.js';
import type { AbstractActionHandler } from './abstract-action.handler.js';
import { unsupportedOperation } from './action.errors.js';
import type { Dialect } from './dialect.js';
import { StubActionHandler } from './stub-action.handler.js';

export type HandlerMap = ReadonlyMap<string, AbstractActionHandler>;

interface Validator {
  schema: Joi.ObjectSchema;
  plainCheck: PlainCheck;
}

const PREFERENCES: Joi.ValidationOptions = {
  abortEarly: false,
  allowUnknown: true,
  convert: false,
  errors: { render: false },
};

/** A loaded service: its handlers, its wire model (Consul has none) and its wording. */
export class ServiceRuntime {
  private readonly validators = new Map<string, Validator>();

  constructor(
    readonly id: ServiceId,
    readonly model: ServiceModel | undefined,
    readonly dialect: Dialect,
    readonly handlers: HandlerMap,
    readonly accessRules: AccessRules | undefined,
  ) {}

  handlerFor(action: string): AbstractActionHandler {
    return this.handlers.get(action) ?? stub(this.id, this.dialect, action);
  }

  /** The input with its defaults, or a refusal in the service's words. */
  validate(handler: AbstractActionHandler, action: string, input: unknown): unknown {
    const { schema, plainCheck } = this.validators.get(action) ?? this.prepare(handler, action);
    const valid = plainCheck(input);
    if (valid !== DOUBT) {
      return valid;
    }

    const result = schema.validate(input, PREFERENCES);
    if (result.error) {
      throw this.refusalOf(result.error, action);
    }
    return result.value;
  }

  /** A family's schema holds the members of all its actions, so the model says which of them each one requires. */
  validatorFor({ action: served, validator }: AbstractActionHandler, action: string): Joi.ObjectSchema {
    const members = typeof served === 'string' ? [] : (this.model?.operations.get(action)?.input.members ?? []);
    const declared = members.length === 0 ? {} : (validator.describe().keys as object);
    const required = members.filter(({ name, required }) => required && name in declared).map(({ name }) => name);
    return required.length === 0 ? validator : validator.fork(required, (member) => member.required());
  }

  statusOf(error: ServiceError): number {
    return this.model?.statusOf(error) ?? error.details.status ?? 400;
  }

  isSecret(action: string, member: string): boolean {
    return this.model?.sensitiveMembers(action).has(member) || (this.dialect.secretMembers?.includes(member) ?? false);
  }

  private prepare(handler: AbstractActionHandler, action: string): Validator {
    const schema = this.validatorFor(handler, action);
    const validator = { schema, plainCheck: plainCheckOf(schema) };
    if (this.handlers.has(action)) {
      this.validators.set(action, validator);
    }
    return validator;
  }

  /** As on AWS, plain constraints are reported before a rule that has its own wording. */
  private refusalOf(error: Joi.ValidationError | ServiceError, action: string): unknown {
    if (isServiceError(error)) {
      return error;
    }
    const [first, ...others] = error.details
      .filter(({ type }) => type !== 'any.custom')
      .map((detail) =>
        toViolation(detail, (member) => this.isSecret(action, member), this.model?.operations.get(action)?.input),
      );
    return first ? this.invalidInput([first, ...others], action) : error.details[0]?.context?.error;
  }

  private invalidInput(violations: [Violation, ...Violation[]], action: string): ServiceError {
    const code = this.model?.service.speaksQuery ? 'ValidationError' : 'ValidationException';
    return this.dialect.invalidInput?.(violations, action) ?? constraintError(code, violations);
  }
}

function stub(service: ServiceId, dialect: Dialect, action: string): StubActionHandler {
  const refuse = dialect.notImplemented ?? unsupportedOperation;
  return new StubActionHandler(action, () => refuse(`local-aws does not implement ${service}:${action}.`));
}

export async function loadServiceRuntime(
  id: ServiceId,
  dialect: Dialect,
  existing: HandlerMap,
  accessRules?: AccessRules,
): Promise<ServiceRuntime> {
  const model = isAwsService(id) ? await loadModel(id) : undefined;
  const missing = [...(model?.operations.keys() ?? [])].filter((action) => !existing.has(action));
  const stubs = missing.map((action) => [action, stub(id, dialect, action)] as const);
  return new ServiceRuntime(id, model, dialect, new Map([...existing, ...stubs]), accessRules);
}

/** The same service with every action a stub that says how to turn it on. */
export function disabled({ id, model, dialect, handlers, accessRules }: ServiceRuntime): ServiceRuntime {
  const refuse = dialect.notImplemented ?? unsupportedOperation;
  const stubs = [...handlers.keys()].map((action) => {
    const message = `${id}:${action} is turned off. Add ${id} to --services (LOCAL_AWS_SERVICES).`;
    return [action, new StubActionHandler(action, () => refuse(message))] as const;
  });
  return new ServiceRuntime(id, model, dialect, new Map(stubs), accessRules);
}
