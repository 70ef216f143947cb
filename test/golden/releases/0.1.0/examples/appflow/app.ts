import { App } from 'aws-cdk-lib/core';
import { salesStack } from './stack';

salesStack(new App());
