// Each entry point that needs the CDK imports this file first, so that a missing peer is explained
// before anything fails to load.

const PEERS = { 'aws-cdk-lib': 'aws-cdk-lib/core', constructs: 'constructs' };

function isInstalled(module: string): boolean {
  try {
    require.resolve(module);
    return true;
  } catch {
    return false;
  }
}

const missing = Object.entries(PEERS).flatMap(([name, module]) => (isInstalled(module) ? [] : name));
if (missing.length > 0) {
  throw new Error(
    `This part of cdk-rulekit needs the AWS CDK. Install it with: npm install ${missing.join(' ')}\n` +
      'The rulekit command, cdk-rulekit/ip, cdk-rulekit/dsl and cdk-rulekit/analysis work without it.',
  );
}

export {};
