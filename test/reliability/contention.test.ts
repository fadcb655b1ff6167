import { useLocalAws } from '../support/local-aws.js';
import { callsTo } from './calls.js';
import { testContention } from './contention.js';

const { endpoints } = await useLocalAws();

testContention(callsTo(endpoints.aws, endpoints.consul));
