import type { ParameterStringFilter } from '@aws-sdk/client-ssm';
import type { Valid } from '../../../runtime/index.js';
import { folderOf, isInFolder } from '../parameters/parameter-name.js';
import { StoredParameter } from '../parameters/parameter.entity.js';
import * as errors from '../ssm.errors.js';

export type StringFilter = Valid<ParameterStringFilter>;

type Comparison = (actual: string, wanted: string) => boolean;

interface FilterKey {
  /** The first is the default. */
  options: [string, ...string[]];
  values?: string[];
  actualOf(parameter: StoredParameter): string[];
}

export const DESCRIBE_KEYS = ['Path', 'Name', 'Type', 'KeyId', 'Tier'];
export const BY_PATH_KEYS = ['Type', 'KeyId'];

const COMPARISONS = new Map<string, Comparison>([
  ['Equals', (actual, wanted) => actual === wanted],
  ['BeginsWith', (actual, wanted) => actual.startsWith(wanted)],
  ['Contains', (actual, wanted) => actual.includes(wanted)],
  ['OneLevel', (path, folder) => isInFolder(path, folder, false)],
  ['Recursive', (path, folder) => isInFolder(path, folder, true)],
]);

const options: FilterKey['options'] = ['Equals', 'BeginsWith'];

const KEYS = new Map<string, FilterKey>([
  ['Name', { options: [...options, 'Contains'], actualOf: ({ row }) => [row.path, row.path.slice(1)] }],
  ['Path', { options: ['OneLevel', 'Recursive'], actualOf: ({ row }) => [row.path] }],
  ['Type', { options, values: ['String', 'StringList', 'SecureString'], actualOf: ({ latest }) => [latest.Type] }],
  [
    'Tier',
    { options, values: ['Standard', 'Advanced', 'Intelligent-Tiering'], actualOf: ({ latest }) => [latest.Tier] },
  ],
  ['KeyId', { options, actualOf: ({ latest }) => (latest.KeyId === undefined ? [] : [latest.KeyId]) }],
  ['DataType', { options, actualOf: ({ latest }) => [latest.DataType] }],
  ['Label', { options: ['Equals'], actualOf: ({ labels }) => [...labels.keys()] }],
]);

const tagFilterKey = (name: string): FilterKey => ({
  options,
  actualOf: ({ tags }) => tags.list.filter(({ Key }) => `tag:${Key}` === name).map(({ Value }) => Value),
});

function toFolder(path: string): string {
  if (/^\/(aws|ssm)/i.test(path)) {
    throw errors.validationError(
      'Filters for common parameters can\'t be prefixed with "aws" or "ssm" (case-insensitive).',
    );
  }
  return folderOf(path);
}

function testOf({ Key, Option, Values }: StringFilter): (parameter: StoredParameter) => boolean {
  const key = KEYS.get(Key) ?? tagFilterKey(Key);
  const option = Option ?? key.options[0];
  const compare = COMPARISONS.get(option);
  if (!compare || !key.options.includes(option)) {
    // AWS leaves Contains out of its advice.
    throw errors.invalidFilterOption(option, key.options.slice(0, 2).reverse());
  }
  if (!Values && KEYS.has(Key)) {
    throw errors.missingFilterValues(Key);
  }
  const unknown = option === 'Equals' ? Values?.find((value) => key.values?.includes(value) === false) : undefined;
  if (unknown !== undefined) {
    throw errors.invalidFilterValue(unknown, key.values ?? []);
  }
  const wanted = Key === 'Path' ? Values?.map(toFolder) : Values;
  return (parameter) =>
    key.actualOf(parameter).some((actual) => wanted?.some((value) => compare(actual, value)) ?? true);
}

/** A parameter must match every filter, and any one value of each. */
export function filterOf(filters: StringFilter[]): (parameter: StoredParameter) => boolean {
  const seen = new Set<string>();
  const tests = filters.map((filter) => {
    if (seen.has(filter.Key)) {
      throw errors.duplicateFilter(filter.Key);
    }
    seen.add(filter.Key);
    return testOf(filter);
  });
  return (parameter) => tests.every((test) => test(parameter));
}
