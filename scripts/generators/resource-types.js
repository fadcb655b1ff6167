import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

/** The names of all the resource types that CloudFormation knows. */
export function* generate() {
  const { schema } = JSON.parse(gunzipSync(readFileSync('node_modules/@aws-cdk/aws-service-spec/db.json.gz')));
  const names = Object.values(schema.resource.entities).map(({ cloudFormationType }) => cloudFormationType);
  yield ['resource-types.ts', `export const AWS_RESOURCE_TYPES: string = '${names.sort().join(' ')}';`];
}
