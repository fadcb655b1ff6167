// Holds each served action's Joi schema against botocore's model, in the last build. Needs Python's pip.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { differences } from './limits/compare.js';
import { EXCEPTIONS } from './limits/exceptions.js';
import { servedServices } from './served-services.js';

const BOTOCORE = 'botocore==1.45.8';
const CACHE = `node_modules/.cache/${BOTOCORE}`;

function modelOf({ id, version }) {
  return JSON.parse(gunzipSync(readFileSync(`${CACHE}/botocore/data/${id}/${version}/service-2.json.gz`)));
}

function* driftOf({ runtime, served }) {
  const { operations, shapes } = modelOf(runtime.model.service);
  for (const action of served.filter((name) => operations[name]?.input)) {
    const schema = runtime.validatorFor(runtime.handlers.get(action), action).describe();
    for (const { path, kind, ours = 'none', theirs } of differences(schema, shapes, operations[action].input.shape)) {
      yield { id: `${runtime.id}:${action} ${path} ${kind}`, detail: `ours: ${ours}; AWS's: ${theirs}` };
    }
  }
}

if (!existsSync(`${CACHE}/botocore`)) {
  execFileSync('python3', [
    '-m',
    'pip',
    'install',
    '--quiet',
    '--no-deps',
    '--no-compile',
    '--target',
    CACHE,
    BOTOCORE,
  ]);
}

const drift = (await servedServices()).flatMap((service) => [...driftOf(service)]);
const unexcused = drift.filter(({ id }) => !EXCEPTIONS.some(([pattern]) => pattern.test(id)));
const unneeded = EXCEPTIONS.filter(([pattern]) => !drift.some(({ id }) => pattern.test(id)));

unexcused.forEach(({ id, detail }) => console.error(`${id} (${detail})`));
unneeded.forEach(([pattern]) => console.error(`The exception ${pattern} excuses nothing.`));
process.exitCode = unexcused.length + unneeded.length > 0 ? 1 : 0;
