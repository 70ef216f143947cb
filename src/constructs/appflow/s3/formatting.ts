import type { CfnFlow } from 'aws-cdk-lib/aws-appflow';

/** The format of the files that a flow writes. */
export enum S3OutputFileType {
  /** Comma-separated values. */
  CSV = 'CSV',
  /** JSON. */
  JSON = 'JSON',
  /** Apache Parquet. */
  PARQUET = 'PARQUET',
}

/** Whether a run's records are gathered into one file. */
export enum S3OutputAggregationType {
  /** A run may write several files. */
  NONE = 'None',
  /** A run writes one file. Not for Parquet. */
  SINGLE_FILE = 'SingleFile',
}

/** Where the time of a run is put. */
export enum S3OutputFilePrefixType {
  /** In the name of each file. */
  FILENAME = 'FILENAME',
  /** In the folders. */
  PATH = 'PATH',
  /** In both. */
  PATH_AND_FILENAME = 'PATH_AND_FILENAME',
}

/** The finest unit of that time. */
export enum S3OutputFilePrefixFormat {
  /** The year alone. */
  YEAR = 'YEAR',
  /** Down to the month. */
  MONTH = 'MONTH',
  /** Down to the day. */
  DAY = 'DAY',
  /** Down to the hour. */
  HOUR = 'HOUR',
  /** Down to the minute. */
  MINUTE = 'MINUTE',
}

/** A further level of folders. */
export enum S3OutputFilePrefixHierarchy {
  /** A folder for each run. */
  EXECUTION_ID = 'EXECUTION_ID',
  /** A folder for each version of the flow's fields. */
  SCHEMA_VERSION = 'SCHEMA_VERSION',
}

/** How a run's records are divided into files. */
export interface S3FileAggregation {
  /**
   * Whether they are gathered into one.
   *
   * @default S3OutputAggregationType.NONE
   */
  readonly type?: S3OutputAggregationType;

  /**
   * The size to aim for, in MB.
   *
   * @default - AppFlow's own
   */
  readonly fileSize?: number;
}

/** What is put into the keys of the files. */
export interface S3OutputFilePrefix {
  /**
   * Where the time of the run is put.
   *
   * @default - the time is put nowhere
   */
  readonly type?: S3OutputFilePrefixType;

  /**
   * The finest unit of that time.
   *
   * @default - none
   */
  readonly format?: S3OutputFilePrefixFormat;

  /**
   * Further levels of folders.
   *
   * @default - AppFlow's own
   */
  readonly hierarchy?: S3OutputFilePrefixHierarchy[];
}

/** How the files are written. */
export interface S3OutputFormatting {
  /**
   * The format of the files.
   *
   * @default - AppFlow's own
   */
  readonly fileType?: S3OutputFileType;

  /**
   * How the records are divided into files.
   *
   * @default - none
   */
  readonly aggregation?: S3FileAggregation;

  /**
   * What is put into the keys of the files.
   *
   * @default - none
   */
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
