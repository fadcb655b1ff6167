import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import {
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type Document,
  type YAMLError,
} from 'yaml';
import { dictionary, isStructure } from '../../conventions/index.js';
import { decodeTextFile } from '../../platform/text-file.js';
import { AdminError } from '../admin-error.js';
import { WrittenNumber } from './init-values.js';

export type Path = (string | number)[];

/** What the user wrote, and how to point at a place in it. */
export interface InitDocument {
  content: unknown;
  /** Relative paths start here. */
  folder: string;
  mistakeAt(path: Path, cause: string): AdminError;
}

const MAX_ALIASES = 1000;
const LINE_COMMENT = /^[ \t]*\/\/.*$/gm;

const spell = (path: Path): string =>
  path
    .map((step, position) => (typeof step === 'number' ? `[${step}]` : `${position === 0 ? '' : '.'}${step}`))
    .join('');

const sentence = (path: Path, cause: string): string => `${spell(path)}${path.length === 0 ? '' : ': '}${cause}`;

export function documentOfObject(content: object): InitDocument {
  return {
    content,
    folder: process.cwd(),
    mistakeAt: (path, cause) => new AdminError(sentence(['init', ...path], cause)),
  };
}

export async function readInitFile(file: string): Promise<InitDocument> {
  const lineCounter = new LineCounter();
  const mistake = (offset: number, cause: string): AdminError =>
    new AdminError(`${file}:${lineCounter.linePos(offset).line}: ${cause}`);
  const text = await readText(file);
  const document = parseDocument(/\.jsonc?$/i.test(file) ? text.replace(LINE_COMMENT, '') : text, {
    lineCounter,
    prettyErrors: false,
    merge: true,
    stringKeys: true,
  });
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) {
    throw mistake(problem.pos[0], causeOf(problem, text));
  }
  keepSpelling(document);
  try {
    return {
      content: document.toJS({ maxAliasCount: MAX_ALIASES, reviver: withoutPrototype }) ?? {},
      folder: dirname(resolve(file)),
      mistakeAt: (path, cause) => mistake(offsetOf(document.contents, path) ?? 0, sentence(path, cause)),
    };
  } catch (error) {
    throw new AdminError(`${file}: ${(error as Error).message}`);
  }
}

/** What pasting leaves behind is invisible, or makes no sense in the parser's words. */
function causeOf({ code, message, pos: [start, end] }: YAMLError, text: string): string {
  const culprit = text.slice(start, Math.max(end, start + 3));
  if (culprit.startsWith('```')) {
    return 'Remove the ``` lines around the content';
  }
  if (culprit.includes('\u00a0')) {
    return 'Replace the no-break space with an ordinary one';
  }
  return code === 'MULTIPLE_DOCS' ? 'The file must hold one document' : message;
}

async function readText(file: string): Promise<string> {
  try {
    return decodeTextFile(await readFile(file));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new AdminError(
      `Cannot read the init file ${file}: ${code === 'ENOENT' ? 'there is no such file' : message}.`,
    );
  }
}

/** YAML would turn the account 000000000000 into 0, and the version 1.10 into 1.1. */
function keepSpelling(document: Document): void {
  visit(document, {
    Scalar(_, scalar) {
      const { value, source } = scalar;
      if (typeof value === 'number' && source !== undefined && String(value) !== source) {
        scalar.value = /^0[\dxo]/.test(source) ? source : new WrittenNumber(source);
      }
    },
  });
}

function withoutPrototype(_key: unknown, value: unknown): unknown {
  return isStructure(value) && !(value instanceof WrittenNumber) ? dictionary(Object.entries(value)) : value;
}

/** Of the deepest part of the path that the file holds. */
function offsetOf(node: unknown, [step, ...rest]: Path): number | undefined {
  if (isPair(node)) {
    return (step === undefined ? undefined : offsetOf(node.value, [step, ...rest])) ?? offsetOf(node.key, []);
  }
  const children: unknown[] = isSeq(node) || isMap(node) ? node.items : [];
  const child = children.find(
    (item, position) => (isPair(item) && isScalar(item.key) ? item.key.value : position) === step,
  );
  return (child === undefined ? undefined : offsetOf(child, rest)) ?? (isNode(node) ? node.range?.[0] : undefined);
}
