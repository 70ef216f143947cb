import { App } from 'aws-cdk-lib/core';
import { liveEventStack } from './stack';

liveEventStack(new App());
