import { readFileSync } from 'node:fs';
import path from 'node:path';
import { lint } from 'cdk-rulekit/analysis';
import { startTerraform } from './driver';

test('a first plan of every type draws a finding on each mistake, and on nothing else', async () => {
  const terraform = await startTerraform();
  try {
    const plan = await terraform.planOf({
      'main.tf': readFileSync(path.join(__dirname, 'surroundings/main.tf'), 'utf8'),
    });
    const { diagnostics } = lint({ file: 'plan.json', text: JSON.stringify(plan) }, { config: false });
    const faults = diagnostics.filter(({ severity }) => severity !== 'info');
    const headingOf = (related) => related.find(({ message }) => message.startsWith('in '))?.message ?? 'at its name';
    expect(faults.map(({ code, related }) => `${code} ${headingOf(related)}`).sort()).toEqual([
      'default-home-net at its name',
      'invalid-log-destination in aws_networkfirewall_logging_configuration.wrong_key',
      'reversed-port-range in aws_networkfirewall_rule_group.one_port',
      'subnets-share-zone in aws_networkfirewall_firewall.one_zone_twice',
    ]);
  } finally {
    terraform.stop();
  }
});
