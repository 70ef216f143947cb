import { App } from 'aws-cdk-lib/core';
import { egressStack } from './stack';

egressStack(new App());
