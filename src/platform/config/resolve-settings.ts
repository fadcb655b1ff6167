import { StartupError } from '../startup-error.js';
import { SETTING_DEFINITIONS, type SettingDefinition } from './setting-definitions.js';
import type { Settings } from './settings.js';

export interface SettingSources {
  /** Flags or library options, which win. */
  options: object;
  variables: Record<string, string | undefined>;
  /** Used before the settings' own defaults. */
  defaults?: Partial<Settings>;
}

export function resolveSettings({ options, variables, defaults = {} }: SettingSources): Settings {
  const unknown = Object.keys(options).find((name) => !Object.hasOwn(SETTING_DEFINITIONS, name));
  if (unknown !== undefined) {
    throw new StartupError(`There is no option named ${JSON.stringify(unknown)}.`);
  }

  const entries = Object.entries(SETTING_DEFINITIONS).map(([name, definition]) => {
    const variable = variables[definition.variable]?.trim() || undefined;
    const given: unknown = Reflect.get(options, name) ?? variable ?? Reflect.get(defaults, name);
    return [name, validate(definition, given)];
  });
  return Object.fromEntries(entries) as Settings;
}

/** Unprefixed names such as PORT usually belong to the application that embeds local-aws. */
export const isOwnVariable = (name: string): boolean => name.startsWith('LOCAL_AWS_');

/** For an instance inside, or around, someone else's program: quiet, and on free ports. */
export function resolveEmbeddedSettings(options: object): Settings {
  const variables = Object.fromEntries(Object.entries(process.env).filter(([name]) => isOwnVariable(name)));
  return resolveSettings({ options, variables, defaults: { port: 0, s3Port: 0, consulPort: 0, log: 'error' } });
}

/** A database's URL may hold a password in two places. */
export const withoutSecrets = (url: string): string =>
  url.replace(/\/\/.*@/s, '//***@').replace(/(password=)[^&"]*/gi, '$1***');

function validate({ schema, variable, flag, isSecret }: SettingDefinition, given: unknown): unknown {
  const isList = schema.type === 'array' && typeof given === 'string';
  const candidate = isList ? given.split(/[\s,]+/).filter(Boolean) : given;
  const result = schema.validate(candidate, { errors: { label: false } });
  if (result.error) {
    const names = `${flag.replace(/ .*/, '')} (${variable})`;
    const shown = isSecret ? '***' : withoutSecrets(JSON.stringify(given));
    throw new StartupError(`Invalid ${names} ${shown}: ${result.error.message}.`);
  }
  return result.value;
}
