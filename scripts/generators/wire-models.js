import { NormalizedSchema } from '@smithy/core/schema';

import { identifierOf, manifestFiles, readManifest } from '../find-manifests.js';

const [OPERATION, ERROR] = [9, -3];
const TIMESTAMP_FORMATS = { 5: 'date-time', 6: 'http-date', 7: 'epoch-seconds' };
const flag = (trait) => (trait ? true : undefined);

function scalarType(schema) {
  const types = {
    string: schema.isStringSchema(),
    boolean: schema.isBooleanSchema(),
    number: schema.isNumericSchema() || schema.isBigIntegerSchema() || schema.isBigDecimalSchema(),
    timestamp: schema.isTimestampSchema(),
    blob: schema.isBlobSchema(),
    document: schema.isDocumentSchema(),
  };
  return Object.keys(types).find((type) => types[type]);
}

class ShapeTable {
  shapes = [];
  #positions = new Map();

  /** Only REST-JSON heeds the names that a model gives for JSON. */
  constructor(usesJsonNames) {
    this.usesJsonNames = usesJsonNames;
  }

  add(schema) {
    const type = scalarType(schema);
    const key = type ?? schema.getSchema();
    if (!this.#positions.has(key)) {
      // Registered before it is described, as shapes may contain themselves.
      const position = this.shapes.push(null) - 1;
      this.#positions.set(key, position);
      this.shapes[position] = type ? { type } : this.#describe(schema);
    }
    return this.#positions.get(key);
  }

  #describe(schema) {
    if (schema.isListSchema()) {
      return { type: 'list', item: this.#member('member', schema.getValueSchema()) };
    }
    if (schema.isMapSchema()) {
      const key = this.#member('key', schema.getKeySchema());
      return { type: 'map', key, value: this.#member('value', schema.getValueSchema()) };
    }
    // The SDK lists required members first and has no accessor for their count.
    const requiredCount = schema.isUnitSchema() ? 0 : (schema.getSchema()[6] ?? 0);
    const members = [...schema.structIterator()].map(([name, member], position) => ({
      ...this.#member(name, member),
      required: flag(position < requiredCount),
    }));
    return { type: 'structure', name: schema.getName(), xmlName: schema.getOwnTraits().xmlName, members };
  }

  #member(name, schema) {
    const traits = schema.getMergedTraits();
    return {
      name,
      shape: this.add(schema),
      xmlName: schema.getMemberTraits().xmlName,
      xmlNamespace: traits.xmlNamespace,
      xmlAttribute: flag(traits.xmlAttribute),
      flattened: flag(traits.xmlFlattened),
      header: traits.httpHeader,
      prefixHeaders: traits.httpPrefixHeaders,
      query: traits.httpQuery,
      jsonName: this.usesJsonNames ? traits.jsonName : undefined,
      wholeQuery: flag(traits.httpQueryParams),
      status: flag(traits.httpResponseCode),
      label: flag(traits.httpLabel),
      payload: flag(traits.httpPayload),
      streaming: flag(schema.isStreaming()),
      sensitive: flag(traits.sensitive),
      timestampFormat: schema.isTimestampSchema() ? TIMESTAMP_FORMATS[schema.getSchema()] : undefined,
    };
  }
}

export function describeModel(sdk, { jsonVersion, speaksQuery, speaksRestJson }) {
  // The JSON protocols ignore the status that a model gives an error: KMS answers NotFoundException with 400.
  const hasOwnStatuses = jsonVersion === undefined || speaksQuery;
  const table = new ShapeTable(speaksRestJson);
  const schemasOf = (kind) => Object.values(sdk).filter((value) => Array.isArray(value) && value[0] === kind);
  const operations = schemasOf(OPERATION).map(([, , name, { http }, input, output]) => ({
    name,
    input: table.add(NormalizedSchema.of(input)),
    output: table.add(NormalizedSchema.of(output)),
    http: http && { method: http[0], uri: http[1], status: http[2] },
  }));
  const errors = schemasOf(ERROR)
    .map((schema) => NormalizedSchema.of(schema))
    .filter((schema) => schema.getOwnTraits().error)
    .map((schema) => {
      const { error, httpError, awsQueryError } = schema.getOwnTraits();
      const status =
        (hasOwnStatuses ? (awsQueryError?.[1] ?? httpError) : undefined) ?? (error === 'server' ? 500 : 400);
      return { name: schema.getName(), status, queryCode: awsQueryError?.[0], shape: table.add(schema) };
    });
  return { shapes: table.shapes, operations, errors };
}

export function describeService(id, sdk, traits) {
  const [, Client] = Object.entries(sdk).find(([name]) => /^[A-Z]\w+Client$/.test(name));
  const { protocol, protocolSettings, defaultSigningName, serviceId } = new Client({ region: 'us-east-1' }).config;
  const [, protocolName] = protocol.getShapeId().split('#');
  const isQuery = protocolName === 'awsQuery' || protocolSettings.awsQueryCompatible === true;
  return {
    id,
    title: serviceId,
    signingName: defaultSigningName,
    version: protocolSettings.version,
    target: protocolSettings.serviceTarget,
    jsonVersion: /^awsJson(\d)_(\d)$/.exec(protocolName)?.slice(1).join('.'),
    speaksQuery: isQuery,
    speaksRestJson: protocolName === 'restJson1',
    xmlNamespace: protocolSettings.xmlNamespace,
    ...traits,
  };
}

/** The input and output of each action, for typed calls between services. */
function callTypes(id, client, { operations }) {
  const sdk = identifierOf(id);
  const calls = operations.map(({ name }) => `  ${name}: [${sdk}.${name}CommandInput, ${sdk}.${name}CommandOutput];`);
  return {
    imported: `import type * as ${sdk} from '@aws-sdk/client-${client}';`,
    member: `'${id}': {\n${calls.join('\n')}\n};`,
  };
}

export async function* generate() {
  const [catalog, calls] = [[], []];
  const services = manifestFiles();
  for (const { id, file } of services) {
    const { wire } = await readManifest(file);
    if (!wire) {
      continue;
    }
    const { client, prefix, ...traits } = wire;
    const sdk = await import(`@aws-sdk/client-${client}`);
    const description = describeService(id, sdk, traits);
    const model = describeModel(sdk, description);
    const actions = Object.fromEntries(model.operations.map(({ name }) => [name, name]));
    yield [`models/${id}.ts`, `export const modelJson: string = ${JSON.stringify(JSON.stringify(model))};`];
    yield [`actions/${id}.ts`, `export const ${prefix}Action = ${JSON.stringify(actions, null, 2)} as const;`];
    calls.push(callTypes(id, client, model));
    catalog.push(
      `  '${id}': { ${JSON.stringify(description).slice(1, -1)}, importModel: () => import('./models/${id}.js') },`,
    );
  }
  const ids = `export const ALL_SERVICES = ${JSON.stringify(services.map(({ id }) => id))} as const;`;
  yield ['catalog.ts', `${ids}\nexport const AWS_SERVICES = {\n${catalog.join('\n')}\n} as const;`];
  const linesOf = (part) => calls.map((call) => call[part]).join('\n');
  yield ['calls.ts', `${linesOf('imported')}\nexport interface AwsCalls {\n${linesOf('member')}\n}`];
}
