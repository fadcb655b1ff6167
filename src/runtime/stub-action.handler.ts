import Joi from 'joi';
import type { ServiceError } from '../protocols/service-error.js';
import { AbstractActionHandler } from './abstract-action.handler.js';

const ANY_INPUT = Joi.object();

/** Stands for an action that local-aws does not serve. It never fakes success. */
export class StubActionHandler extends AbstractActionHandler {
  readonly validator = ANY_INPUT;
  override readonly access = [];
  override readonly transactional = false;

  constructor(
    readonly action: string,
    private readonly refusal: () => ServiceError,
  ) {
    super();
  }

  protected handle(): Promise<never> {
    return Promise.reject(this.refusal());
  }
}
