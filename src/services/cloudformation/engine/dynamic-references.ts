import { isObject, isScalar, mapStrings, memberOf, stringsIn, type Json } from '../../../conventions/json.js';
import type { Call } from '../../../runtime/resources/resource-definition.js';
import { failure } from '../../../runtime/resources/resource.errors.js';
import { invalid } from '../cloudformation.errors.js';
import type { Blueprint } from '../template/blueprint.js';
import { MASK } from '../template/parameters.js';
import { RESOURCE_TYPES } from './resource-types.js';

/** Resolved before properties are compared, so that a new value is a change. */
export const PLAIN_REFERENCE = /\{\{resolve:(ssm):([^{}]*)\}\}/g;
/** Resolved only for the provider, so that no event or change set holds the value. */
export const SECRET_REFERENCE = /\{\{resolve:(ssm-secure|secretsmanager):([^{}]*)\}\}/g;

const ARN_SEGMENTS = 7;
/** Of the few properties that take an `ssm-secure` reference on AWS, the one whose type has a provider. */
const SECURE_PROPERTY = 'AWS::IAM::User/Properties/LoginProfile';

export function assertSecureReferencesSupported({ resources }: Blueprint): void {
  const refused = [...resources.values()]
    .filter(({ type }) => RESOURCE_TYPES.has(type))
    .flatMap(({ type, properties }) =>
      Object.entries(isObject(properties) ? properties : {})
        .filter(([, value]) => stringsIn(value).some((text) => text.includes('{{resolve:ssm-secure:')))
        .map(([name]) => `${type}/Properties/${name}`),
    )
    .filter((path) => path !== SECURE_PROPERTY);
  if (refused.length > 0) {
    throw invalid(`SSM Secure reference is not supported in: [${refused.join(',')}]`);
  }
}

export async function resolveReferences(
  value: Json,
  kind: RegExp,
  call: Call,
): Promise<{ value: Json; found: string[] }> {
  const values = new Map<string, string>();
  for (const [reference, service, key = ''] of stringsIn(value).flatMap((text) => [...text.matchAll(kind)])) {
    const read = (): Promise<string> =>
      service === 'secretsmanager' ? secretAt(key, call) : parameterAt(key, service === 'ssm-secure', call);
    values.set(reference, values.get(reference) ?? (await read()));
  }
  return {
    value: mapStrings(value, (text) => text.replace(kind, (reference) => values.get(reference) ?? reference)),
    found: [...values.values()],
  };
}

export function masked(text: string, secrets: string[]): string {
  return secrets.filter(Boolean).reduce((result, secret) => result.replaceAll(secret, MASK), text);
}

async function parameterAt(Name: string, isSecure: boolean, call: Call): Promise<string> {
  const { Parameter } =
    (await call('ssm', 'GetParameter', { Name, WithDecryption: isSecure }, [
      'ParameterNotFound',
      'ParameterVersionNotFound',
    ])) ?? {};
  if (!Parameter) {
    throw failure(`Parameters: [${isSecure ? 'ssm-secure' : 'ssm'}:${Name}] cannot be found.`);
  }
  if ((Parameter.Type === 'SecureString') !== isSecure) {
    throw failure(
      `${isSecure ? 'Secure' : 'Non-secure'} ssm prefix was used for ${isSecure ? 'non-secure' : 'secure'} parameter ${Name}`,
    );
  }
  return Parameter.Value ?? '';
}

async function secretAt(key: string, call: Call): Promise<string> {
  const segments = key.split(':');
  const SecretId = segments.splice(0, key.startsWith('arn:') ? ARN_SEGMENTS : 1).join(':');
  const [field = 'SecretString', jsonKey, VersionStage, VersionId] = segments.map((segment) => segment || undefined);
  const { SecretString } = await call('secretsmanager', 'GetSecretValue', {
    SecretId,
    VersionStage,
    VersionId,
  });
  if (field !== 'SecretString' || SecretString === undefined) {
    throw failure(`A dynamic reference can read only the SecretString of ${SecretId}`);
  }
  const value = jsonKey === undefined ? SecretString : memberOf(parsed(SecretString), jsonKey);
  if (!isScalar(value)) {
    throw failure('Could not find a value associated with JSONKey in SecretString');
  }
  return String(value);
}

function parsed(secret: string): Json {
  try {
    return JSON.parse(secret) as Json;
  } catch {
    throw failure('Could not parse SecretString JSON');
  }
}
