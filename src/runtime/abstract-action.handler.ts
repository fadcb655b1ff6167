import type Joi from 'joi';
import type { Readable } from 'node:stream';
import type { Access } from '../access/index.js';
import type { RequestContext } from '../conventions/index.js';
import type { MishapKind } from '../conventions/mishaps.js';

type Present<Value> = Value extends Date | Uint8Array | Readable
  ? Value
  : Value extends object
    ? { [Key in keyof Value]: Present<Value[Key]> }
    : Exclude<Value, undefined>;

/** An SDK request type after validation: required members, and those that Joi defaults, are there. */
export type Valid<Input, Defaulted extends keyof Input = never> = Present<Input> & {
  [Key in Defaulted]-?: Present<Input[Key]>;
};

export abstract class AbstractActionHandler<Input = unknown, Output = unknown> {
  /** A list where a family of actions differs only by data; `context.action` then tells which was called. */
  abstract readonly action: string | readonly string[];
  abstract readonly validator: Joi.ObjectSchema;
  /** The permissions that it needs. Only an internal action goes without. */
  readonly access?: Access;
  /** False for a handler that waits on a socket, timer or file. It opens short transactions itself. */
  readonly transactional: boolean = true;

  /** What a fault may ask of it besides failing whole. It finds that in `context.mishap`. */
  readonly mishaps: readonly MishapKind[] = [];

  /** For the dispatcher, once `validator` has passed the input. */
  execute(input: unknown, context: RequestContext): Promise<Output> {
    return this.handle(input as Valid<Input>, context);
  }

  protected abstract handle(input: Valid<Input>, context: RequestContext): Promise<Output>;
}
