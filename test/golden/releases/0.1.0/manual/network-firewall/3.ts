import { App, Stack, Validations } from 'aws-cdk-lib/core';
import { StatefulSuricataRuleGroup } from 'cdk-rulekit/networkfirewall';

const app = new App();
const incidents = new StatefulSuricataRuleGroup(new Stack(app, 'Rules'), 'Incidents');
Validations.of(incidents).acknowledge({ id: 'rulekit::empty-rule-group', reason: 'Filled during an incident' });
app.synth();
