import { Controller, Delete, Get, Put, Query, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { jsonBodyOf } from '../admin-input.js';
import { IamService, type IamSetting } from './iam.service.js';
import type { PolicyDocument } from './policy-document.js';

@Controller('_local/iam')
export class IamController {
  constructor(private readonly iam: IamService) {}

  @Get()
  read(): IamSetting {
    return this.iam.read();
  }

  @Put()
  async change(@Req() request: Request): Promise<IamSetting> {
    return this.iam.change(await jsonBodyOf(request));
  }

  @Get('policy')
  async policy(@Query() query: object, @Res({ passthrough: true }) response: Response): Promise<PolicyDocument> {
    const { policy, warning } = await this.iam.policy(query);
    if (warning !== undefined) {
      response.setHeader('x-local-aws-warning', warning);
    }
    return policy;
  }

  @Delete('policy')
  async forget(): Promise<object> {
    await this.iam.forget();
    return {};
  }
}
