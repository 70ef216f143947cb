import type { CfnFlow } from 'aws-cdk-lib/aws-appflow';

/** The format of the files that a flow writes. */
export enum S3OutputFileType {
  CSV = 'CSV',
  JSON = 'JSON',
  PARQUET = 'PARQUET',
}

/** Whether a run's records are gathered into one file. */
export enum S3OutputAggregationType {
  NONE = 'None',
  SINGLE_FILE = 'SingleFile',
}

/** Where the time of a run is put. */
export enum S3OutputFilePrefixType {
  FILENAME = 'FILENAME',
  PATH = 'PATH',
  PATH_AND_FILENAME = 'PATH_AND_FILENAME',
}

/** The finest unit of that time. */
export enum S3OutputFilePrefixFormat {
  YEAR = 'YEAR',
  MONTH = 'MONTH',
  DAY = 'DAY',
  HOUR = 'HOUR',
  MINUTE = 'MINUTE',
}

/** A further level of folders. */
export enum S3OutputFilePrefixHierarchy {
  EXECUTION_ID = 'EXECUTION_ID',
  SCHEMA_VERSION = 'SCHEMA_VERSION',
}

export interface S3FileAggregation {
  /** @default S3OutputAggregationType.NONE */
  readonly type?: S3OutputAggregationType;

  /**
   * The size to aim for, in MB.
   *
   * @default - AppFlow's own
   */
  readonly fileSize?: number;
}

export interface S3OutputFilePrefix {
  /** @default - the time is put nowhere */
  readonly type?: S3OutputFilePrefixType;

  /** @default - none */
  readonly format?: S3OutputFilePrefixFormat;

  /** @default - AppFlow's own */
  readonly hierarchy?: S3OutputFilePrefixHierarchy[];
}

export interface S3OutputFormatting {
  /** @default - AppFlow's own */
  readonly fileType?: S3OutputFileType;

  /** @default - none */
  readonly aggregation?: S3FileAggregation;

  /** @default - none */
  readonly filePrefix?: S3OutputFilePrefix;

  /**
   * For Parquet in S3: keep the types of the source, instead of writing strings.
   *
   * @default false
   */
  readonly preserveSourceDataTypes?: boolean;
}

export function outputFormatOf(formatting: S3OutputFormatting): CfnFlow.S3OutputFormatConfigProperty {
  const { fileType, aggregation, filePrefix, preserveSourceDataTypes } = formatting;
  return {
    fileType,
    aggregationConfig: aggregation && { aggregationType: aggregation.type, targetFileSize: aggregation.fileSize },
    prefixConfig: filePrefix && {
      prefixType: filePrefix.type,
      prefixFormat: filePrefix.format,
      pathPrefixHierarchy: filePrefix.hierarchy,
    },
    preserveSourceDataTyping: preserveSourceDataTypes,
  };
}
