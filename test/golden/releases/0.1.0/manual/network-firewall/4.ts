import { App, Stack, Validations } from 'aws-cdk-lib/core';
import { RulekitValidationPlugin } from 'cdk-rulekit/networkfirewall';

const app = new App();
Validations.of(app).addPlugins(new RulekitValidationPlugin());
new Stack(app, 'Network');
app.synth();
