import { Controller, Delete, Get, HttpCode, Param, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import type { Fault } from '../../audit/faults/fault.js';
import { jsonBodyOf } from '../admin-input.js';
import { FaultService } from './fault.service.js';

@Controller('_local/faults')
export class FaultController {
  constructor(private readonly faults: FaultService) {}

  @Get()
  async list(): Promise<{ faults: Fault[] }> {
    return { faults: await this.faults.list() };
  }

  @Post()
  @HttpCode(200)
  async add(@Req() request: Request): Promise<Fault> {
    return this.faults.add(await jsonBodyOf(request));
  }

  @Delete()
  async clear(): Promise<object> {
    await this.faults.clear();
    return {};
  }

  @Delete(':id')
  async remove(@Param('id') id: string): Promise<object> {
    await this.faults.remove(id);
    return {};
  }
}
