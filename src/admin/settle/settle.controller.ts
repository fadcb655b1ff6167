import { Controller, HttpCode, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import { jsonBodyOf } from '../admin-input.js';
import { SettleService } from './settle.service.js';

@Controller('_local/settle')
export class SettleController {
  constructor(private readonly settling: SettleService) {}

  @Post()
  @HttpCode(200)
  async settle(@Req() request: Request): Promise<object> {
    await this.settling.settle(await jsonBodyOf(request, {}));
    return { status: 'ok' };
  }
}
