import { createHash, randomBytes } from 'node:crypto';
import { unescape } from 'node:querystring';

const PARAMETER = /(\w+)=(?:"((?:[^"\\]|\\.)*)"|([^\s,]*))/g;
const HASHES = new Map([
  ['MD5', 'md5'],
  ['SHA-256', 'sha256'],
]);

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

function digestAnswer(challenge: string, uri: string, user: string, password: string): string | undefined {
  const given = [...challenge.matchAll(PARAMETER)].map(([, name = '', text, bare = '']) => [
    name.toLowerCase(),
    text?.replace(/\\(.)/g, '$1') ?? bare,
  ]);
  const {
    realm = '',
    nonce = '',
    opaque,
    qop,
    algorithm = 'MD5',
  } = Object.fromEntries(given) as Partial<Record<string, string>>;
  const hashName = HASHES.get(algorithm.toUpperCase());
  if (hashName === undefined) {
    return undefined;
  }

  const hash = (...parts: string[]): string => createHash(hashName).update(parts.join(':')).digest('hex');
  const [count, cnonce] = ['00000001', randomBytes(8).toString('hex')];
  const counted = qop === undefined ? [] : [count, cnonce, 'auth'];
  const response = hash(hash(user, realm, password), nonce, ...counted, hash('POST', uri));
  return [
    `Digest username=${quoted(user)}`,
    ...Object.entries({ realm, nonce, uri, response }).map(([name, text]) => `${name}=${quoted(text)}`),
    `algorithm=${algorithm}`,
    ...(opaque === undefined ? [] : [`opaque=${quoted(opaque)}`]),
    ...(qop === undefined ? [] : ['qop=auth', `nc=${count}`, `cnonce=${quoted(cnonce)}`]),
  ].join(', ');
}

/** The Authorization header that answers one of a 401's challenges with the user and password in `url`. */
export function answerTo(challenges: string[], url: URL): string | undefined {
  const [user, password] = [unescape(url.username), unescape(url.password)];
  const answers = challenges
    .filter((challenge) => /^Digest\s/i.test(challenge))
    .map((challenge) => digestAnswer(challenge, url.pathname + url.search, user, password));
  const asksForBasic = challenges.some((challenge) => /(^|,\s*)Basic(\s|$)/i.test(challenge));
  return (
    answers.find(Boolean) ??
    (asksForBasic ? `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}` : undefined)
  );
}
