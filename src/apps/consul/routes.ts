import { ConsulAction } from '../../consul/consul.actions.js';
import { decodeFailed, methodNotAllowed, notImplemented } from '../../consul/consul.errors.js';
import { parseJson, readBytes, readStruct } from './go-json.js';

export interface ConsulRequest {
  /** What follows the route's path, decoded: a key, a session id or a node name. */
  rest: string;
  query: ReadonlyMap<string, string>;
  body: Buffer;
}

export interface Call {
  action: ConsulAction;
  input: object;
}

type Decode = (request: ConsulRequest) => Call;

const SESSION_MEMBERS = ['Name', 'Node', 'LockDelay', 'Behavior', 'TTL', 'Checks', 'NodeChecks', 'ServiceChecks'];
const OPERATION_MEMBERS = ['Verb', 'Key', 'Value', 'Flags', 'Index', 'Session', 'Namespace'] as const;

/** A switch counts by being there: Go sends `recurse=` where others send `recurse=true`. */
function readOptions({ query }: ConsulRequest): object {
  return {
    Index: query.get('index'),
    Wait: query.get('wait'),
    Stale: query.has('stale') || undefined,
    Consistent: query.has('consistent') || undefined,
  };
}

function getKv(request: ConsulRequest): Call {
  const { rest, query } = request;
  const options = readOptions(request);
  if (query.has('keys')) {
    return {
      action: ConsulAction.ListKeys,
      input: { Prefix: rest, Separator: query.get('separator') ?? query.get('seperator'), ...options },
    };
  }
  if (query.has('recurse')) {
    return { action: ConsulAction.GetTree, input: { Prefix: rest, ...options } };
  }
  return { action: ConsulAction.GetKey, input: { Key: rest, ...options } };
}

function putKv({ rest, query, body }: ConsulRequest): Call {
  const conditions = { Cas: query.get('cas'), Acquire: query.get('acquire'), Release: query.get('release') };
  return { action: ConsulAction.PutKey, input: { Key: rest, Value: body, Flags: query.get('flags'), ...conditions } };
}

function deleteKv({ rest, query }: ConsulRequest): Call {
  const Cas = query.get('cas');
  if (query.has('recurse')) {
    return { action: ConsulAction.DeleteTree, input: { Prefix: rest, Cas } };
  }
  return { action: ConsulAction.DeleteKey, input: { Key: rest, Cas } };
}

function readOperation(json: unknown): object {
  const { KV } = readStruct(json, ['KV']);
  if (KV === undefined) {
    return {};
  }
  const { Value, ...members } = readStruct(KV, OPERATION_MEMBERS);
  return { KV: { ...members, Value: Value === undefined ? undefined : readBytes(Value) } };
}

function transact(request: ConsulRequest): Call {
  const operations = parseJson(request.body) ?? [];
  if (!Array.isArray(operations)) {
    throw decodeFailed('expected a list of operations');
  }
  const input = { Operations: operations.map(readOperation), ...readOptions(request) };
  return { action: ConsulAction.Transact, input };
}

function createSession({ body }: ConsulRequest): Call {
  return {
    action: ConsulAction.CreateSession,
    input: body.length > 0 ? readStruct(parseJson(body), SESSION_MEMBERS) : {},
  };
}

/** `member` names the input that the rest of the path gives. */
function plain(action: ConsulAction, member?: string): Decode {
  return (request) => ({ action, input: { ...(member && { [member]: request.rest }), ...readOptions(request) } });
}

/** A path that ends in a slash takes whatever follows. */
const ROUTES: [path: string, methods: Partial<Record<string, Decode>>][] = [
  ['/v1/kv/', { GET: getKv, PUT: putKv, DELETE: deleteKv }],
  ['/v1/txn', { PUT: transact }],
  ['/v1/session/create', { PUT: createSession }],
  ['/v1/session/destroy/', { PUT: plain(ConsulAction.DestroySession, 'ID') }],
  ['/v1/session/renew/', { PUT: plain(ConsulAction.RenewSession, 'ID') }],
  ['/v1/session/info/', { GET: plain(ConsulAction.GetSession, 'ID') }],
  ['/v1/session/node/', { GET: plain(ConsulAction.ListNodeSessions, 'Node') }],
  ['/v1/session/list', { GET: plain(ConsulAction.ListSessions) }],
  ['/v1/agent/self', { GET: plain(ConsulAction.GetAgent) }],
  ['/v1/agent/members', { GET: plain(ConsulAction.ListMembers) }],
  ['/v1/status/leader', { GET: plain(ConsulAction.GetLeader) }],
  ['/v1/status/peers', { GET: plain(ConsulAction.ListPeers) }],
  ['/v1/catalog/datacenters', { GET: plain(ConsulAction.ListDatacenters) }],
  ['/v1/catalog/nodes', { GET: plain(ConsulAction.ListNodes) }],
];

export function routeOf(method: string, path: string): { decode: Decode; rest: string } {
  // Consul redirects `/v1/kv` to `/v1/kv/`.
  const route = ROUTES.find(([start]) => (start.endsWith('/') ? `${path}/`.startsWith(start) : path === start));
  if (!route) {
    throw notImplemented(`local-aws does not implement ${method} ${path}. It serves Consul's KV store and sessions.`);
  }
  const [start, methods] = route;
  const decode = methods[method];
  if (!decode) {
    throw methodNotAllowed(method, Object.keys(methods));
  }
  return { decode, rest: path.slice(start.length) };
}
