import { Command, Option } from 'commander';
import { once } from 'node:events';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { AdminError } from '../admin/admin-error.js';

export interface AdminRequest {
  query?: object;
  body?: object | Readable;
}

/** The admin API of a running instance. */
export class AdminClient {
  constructor(
    readonly endpoint: string,
    readonly token?: string,
  ) {}

  async json<Answer>(method: string, path: string, options?: AdminRequest): Promise<Answer> {
    return this.parse<Answer>(await this.open(method, path, options));
  }

  async open(method: string, path: string, { query = {}, body }: AdminRequest = {}): Promise<IncomingMessage> {
    const parameters = Object.entries(query).filter(([, value]) => value !== undefined) as [string, string][];
    const response = await this.send(method, `/_local/${path}?${String(new URLSearchParams(parameters))}`, body);
    if (response.statusCode === 200) {
      return response;
    }
    const {
      status,
      message = status === 'starting' ? 'local-aws is still starting.' : 'local-aws cannot reach its database.',
    } = await this.parse<{ status?: string; message?: string }>(response);
    throw new AdminError(message, response.statusCode);
  }

  private async send(method: string, path: string, body: AdminRequest['body']): Promise<IncomingMessage> {
    try {
      const request = this.endpoint.startsWith('https:') ? httpsRequest : httpRequest;
      const outgoing = request(this.endpoint, {
        method,
        path,
        headers: this.token === undefined ? {} : { authorization: `Bearer ${this.token}` },
      });
      const source = body instanceof Readable ? body : Readable.from(body ? [JSON.stringify(body)] : []);
      source.on('error', (error) => outgoing.destroy(error)).pipe(outgoing);
      const [response] = (await once(outgoing, 'response')) as [IncomingMessage];
      // An upload that is refused early ends with its answer.
      outgoing.on('error', () => undefined);
      response.once('end', () => [source, outgoing].forEach((stream) => stream.destroy()));
      return response;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const advice = 'Start it, or name it with --endpoint.';
      throw new AdminError(`No local-aws answers at ${this.endpoint} (${code ?? message}). ${advice}`, 503);
    }
  }

  private async parse<Answer>(response: IncomingMessage): Promise<Answer> {
    try {
      return (await json(response)) as Answer;
    } catch {
      throw new AdminError(`What answers at ${this.endpoint} is not the main port of local-aws.`, 502);
    }
  }
}

function endpointOption(): Option {
  return new Option('--endpoint <url>', 'the running instance')
    .env('AWS_ENDPOINT_URL')
    .default('http://127.0.0.1:8081');
}

/** The program's own options are settings for serving, which mean nothing to a remote command. */
function optionsOfGroup({ parent }: Command): Option[] {
  return parent?.parent ? [...parent.options] : [];
}

/** A command, or a group of them, that talks to a running instance. */
export function remoteCommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .addOption(endpointOption())
    .addOption(new Option('--token <token>', 'the token that it demands').env('LOCAL_AWS_TOKEN'))
    .configureHelp({ showGlobalOptions: true, visibleGlobalOptions: optionsOfGroup });
}

export function clientOf(command: Command): AdminClient {
  const { endpoint, token } = command.optsWithGlobals<{ endpoint: string; token?: string }>();
  return new AdminClient(endpoint, token || undefined);
}
