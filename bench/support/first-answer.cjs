/** The milliseconds from loading the library, where that is still to do, to an instance's first DynamoDB answer. */
module.exports = async function timeFirstAnswer() {
  const headers = { 'content-type': 'application/x-amz-json-1.0', 'x-amz-target': 'DynamoDB_20120810.ListTables' };
  await fetch('data:,warm');
  const started = performance.now();
  const local = await require('../../dist/index.cjs').startLocalAws();
  const { TableNames } = await (await fetch(local.endpoints.aws, { method: 'POST', headers, body: '{}' })).json();
  const took = performance.now() - started;
  await local.close();
  if (!TableNames) {
    throw new Error('ListTables was refused');
  }
  return took;
};
