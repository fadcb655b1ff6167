import { Controller, Delete, Get, HttpCode, Param, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import type { Fault } from '../../audit/faults/fault.js';
import { jsonBodyOf } from '../admin-input.js';
import { FaultService } from './fault.service.js';

@Controller('_local/faults')
export class FaultController {
  constructor(private readonly faults: FaultService) {}

  @Get()
  list(): { faults: Fault[] } {
    return { faults: this.faults.list() };
  }

  @Post()
  @HttpCode(200)
  async add(@Req() request: Request): Promise<Fault> {
    return this.faults.add(await jsonBodyOf(request));
  }

  @Delete()
  clear(): object {
    this.faults.clear();
    return {};
  }

  @Delete(':id')
  remove(@Param('id') id: string): object {
    this.faults.remove(id);
    return {};
  }
}
