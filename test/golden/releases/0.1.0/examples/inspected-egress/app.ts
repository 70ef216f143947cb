import { App } from 'aws-cdk-lib/core';
import { inspectedEgressStack } from './stack';

inspectedEgressStack(new App());
