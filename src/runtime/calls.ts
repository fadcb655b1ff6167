import type { Readable } from 'node:stream';
import type { AwsCalls } from '../generated/calls.js';
import type { ServiceId } from '../platform/index.js';

/** By service, `Action: [Input, Output]` for the internal actions that others call. Manifests add to it. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface InternalCalls {}

type CallsOf<Service> = (Service extends keyof AwsCalls ? AwsCalls[Service] : unknown) &
  (Service extends keyof InternalCalls ? InternalCalls[Service] : unknown);

/** Content is bytes or a stream by how it is stored, whoever asks. Read a stream to its end, or destroy it. */
type Answer<Output> = {
  [Member in keyof Output as Exclude<Member, '$metadata'>]: NonNullable<Output[Member]> extends {
    transformToWebStream: unknown;
  }
    ? Buffer | Readable
    : Output[Member];
};

export type ActionOf<Service extends ServiceId> = keyof CallsOf<Service> & string;

export type InputOf<Service extends ServiceId, Action extends ActionOf<Service>> = CallsOf<Service>[Action] extends [
  infer Input extends object,
  unknown,
]
  ? Input
  : never;

export type OutputOf<Service extends ServiceId, Action extends ActionOf<Service>> = CallsOf<Service>[Action] extends [
  unknown,
  infer Output,
]
  ? Output extends { $metadata: unknown }
    ? Answer<Output>
    : Output
  : never;
