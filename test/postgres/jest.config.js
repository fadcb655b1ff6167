import base from '../../jest.config.js';

export default {
  ...base,
  rootDir: '../..',
  testMatch: ['**/test/{integration,scenarios}/**/*.test.ts', '**/test/postgres/*.spec.ts'],
};
