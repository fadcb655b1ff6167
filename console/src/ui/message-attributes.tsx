import { parseObject, partsOf, unquoted } from '../json';
import { Table } from './table';
import { Mono } from './text';

export const ATTRIBUTES_FIELD = {
  label: 'Attributes',
  kind: 'json',
  rows: 2,
  optional: true,
  placeholder: '{ "tier": "gold", "total": 120 }',
} as const;

function typeOf(json: string): string {
  if (json.startsWith('[')) {
    return 'String.Array';
  }
  return /^-?\d/.test(json) ? 'Number' : 'String';
}

/** SQS's and SNS's message attributes, from a plain JSON object. */
export function parseAttributes(text: string) {
  parseObject(text, 'Attributes');
  const parts = partsOf(text);
  const names = parts.filter((_part, position) => position % 2 === 0).map(unquoted);
  const values = parts.filter((_part, position) => position % 2 === 1);
  return Object.fromEntries(
    values.map((json, position) => [names[position] ?? '', { DataType: typeOf(json), StringValue: unquoted(json) }]),
  );
}

export function Attributes({ of = {} }: { of?: Record<string, { DataType?: string; StringValue?: string }> }) {
  return (
    <div className="card">
      <Table
        rows={Object.entries(of)}
        id={([name]) => name}
        columns={{
          Attribute: ([name]) => <Mono>{name}</Mono>,
          Type: ([, value]) => value.DataType,
          Value: ([, value]) => <Mono>{value.StringValue ?? '(binary)'}</Mono>,
        }}
        empty="No message attributes."
      />
    </div>
  );
}
