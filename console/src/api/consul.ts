import { fromBase64 } from '../format';
import { OBSERVER_HEADER } from './aws';
import { tokenHeader } from './token';

export interface Entry {
  Key: string;
  Value: Uint8Array<ArrayBuffer>;
  /** In decimal: 64 bits do not fit a number. */
  Flags: string;
  Session?: string;
  LockIndex: number;
  ModifyIndex: number;
}

export interface Session {
  ID: string;
  Name: string;
  TTL: string;
  Behavior: string;
  /** Nanoseconds. */
  LockDelay: number;
}

type Query = Record<string, string>;

const keyPath = (key: string): string => `kv/${encodeURIComponent(key)}`;

export class Consul {
  constructor(
    readonly endpoint: string,
    /** `dc` and `ns`. */
    private readonly space: Query = {},
  ) {}

  in(space: Query): Consul {
    return new Consul(this.endpoint, space);
  }

  async keys(): Promise<string[]> {
    return JSON.parse(await this.call('GET', 'kv/', { keys: '' })) as string[];
  }

  async entries(key: string, query?: Query): Promise<Entry[]> {
    const text = await this.call('GET', keyPath(key), query);
    const entries = JSON.parse(text.replace(/"Flags":(\d+)/g, '"Flags":"$1"')) as (Omit<Entry, 'Value'> & {
      Value: string | null;
    })[];
    return entries.map((entry) => ({ ...entry, Value: fromBase64(entry.Value ?? '') }));
  }

  /** False if Consul refused, as when `cas` is out of date. */
  async put(key: string, value: BodyInit, query: Query): Promise<boolean> {
    return JSON.parse(await this.call('PUT', keyPath(key), query, value)) === true;
  }

  async delete(key: string, query: Query): Promise<boolean> {
    return JSON.parse(await this.call('DELETE', keyPath(key), query)) === true;
  }

  async sessions(): Promise<Session[]> {
    return JSON.parse(await this.call('GET', 'session/list')) as Session[];
  }

  async session(operation: string, settings?: object): Promise<void> {
    await this.call('PUT', `session/${operation}`, {}, JSON.stringify(settings));
  }

  private async call(method: string, path: string, query?: Query, body?: BodyInit): Promise<string> {
    const url = `${this.endpoint}/v1/${path}?${new URLSearchParams({ ...this.space, ...query }).toString()}`;
    const isRead = method === 'GET';
    const response = await fetch(url, {
      method,
      body,
      headers: { ...tokenHeader(), ...(isRead && OBSERVER_HEADER) },
      cache: 'no-store',
    });
    const text = await response.text();
    if (isRead && response.status === 404) {
      return '[]';
    }
    if (!response.ok) {
      throw new Error(text);
    }
    return text;
  }
}
