import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { Clock, SECOND } from '../../platform/index.js';
import { ClockMover } from '../../runtime/jobs/clock-mover.js';
import { AdminError } from '../admin-error.js';
import { checked } from '../admin-input.js';
import type { ClockReading } from './clock-reading.js';

interface ClockChange {
  advanceSeconds?: number;
  now?: Date;
  frozen?: boolean;
}

/** Leaves room for AWS's longest periods within the four-digit years that clients can read. */
const END_OF_TIME = Date.UTC(3000, 0);

const clockChange = Joi.object<ClockChange>({
  advanceSeconds: Joi.number().min(0),
  now: Joi.date().iso().min(new Date(0)),
  frozen: Joi.boolean(),
})
  .oxor('advanceSeconds', 'now')
  .min(1)
  .label('The change');

@Injectable()
export class ClockService {
  constructor(
    private readonly clock: Clock,
    private readonly mover: ClockMover,
  ) {}

  read(): ClockReading {
    const offsetSeconds = Math.round((this.clock.now() - Date.now()) / SECOND) || 0;
    return { now: this.clock.date().toISOString(), frozen: this.clock.frozen, offsetSeconds };
  }

  /** Resolves once all that fell due has run. */
  async change(input: unknown): Promise<ClockReading> {
    const { advanceSeconds = 0, now: date, frozen } = checked(clockChange, input);
    await this.mover.move((now) => {
      const target = date?.getTime() ?? now + Math.round(advanceSeconds * SECOND);
      if (target >= END_OF_TIME) {
        throw new AdminError('The clock must stay before the year 3000.');
      }
      return target;
    }, frozen);
    return this.read();
  }
}
