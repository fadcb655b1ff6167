import { Injectable } from '@nestjs/common';
import type { IamMode } from '../platform/config/options.js';
import { Config } from '../platform/index.js';

/** How strictly this instance checks access. The admin API changes it; a reset does not. */
@Injectable()
export class AccessMode {
  current: IamMode;

  constructor({ settings }: Config) {
    this.current = settings.iam;
  }

  get isOff(): boolean {
    return this.current === 'off';
  }

  get isEnforced(): boolean {
    return this.current === 'enforce';
  }
}
