import type { CfnFlow } from 'aws-cdk-lib/aws-appflow';
import type { IDatabaseRef } from 'aws-cdk-lib/aws-glue';
import { Grant, Role, ServicePrincipal, type IRole } from 'aws-cdk-lib/aws-iam';
import { Stack, Token } from 'aws-cdk-lib/core';
import type { IFlow } from '../core/flow-resource';
import { APPFLOW_SERVICE, waitFor } from '../core/permissions';

/** A Glue database of any library that tells its name. */
export interface INamedDatabase {
  /** The name of the database. */
  readonly databaseName: string;
}

/** Registers a flow's output in the Glue Data Catalog. */
export interface S3Catalog {
  /** A database that exists, or its name. */
  readonly database: IDatabaseRef | INamedDatabase | string;

  /** Starts the name of each table that AppFlow makes. */
  readonly tablePrefix: string;

  /**
   * The role through which AppFlow writes to the catalog. It is given the permissions.
   *
   * @default - a new role for each flow
   */
  readonly role?: IRole;
}

const ACTIONS = [
  ...['Create', 'Update', 'Delete', 'Get'].flatMap((verb) =>
    ['Database', 'Table', 'Partition'].map((noun) => verb + noun),
  ),
  ...['Create', 'Update', 'Delete', 'Get'].map((verb) => `Batch${verb}Partition`),
  'GetDatabases',
  'GetTables',
  'GetPartitions',
  'CreatePartitionIndex',
  'DeletePartitionIndex',
  'GetPartitionIndexes',
  'GetTableVersion',
  'GetTableVersions',
  'DeleteTableVersion',
  'BatchDeleteTableVersion',
  'BatchDeleteTable',
  'TagResource',
  'UntagResource',
].map((action) => `glue:${action}`);

export function bindCatalog(
  flow: IFlow,
  { database, tablePrefix, role: given }: S3Catalog,
): CfnFlow.MetadataCatalogConfigProperty {
  const stack = Stack.of(flow);
  const databaseName =
    typeof database === 'string'
      ? database
      : ('databaseRef' in database ? database.databaseRef : database).databaseName;
  const conditions = { StringEquals: { 'aws:SourceAccount': stack.account } };
  const role =
    given ?? new Role(flow, 'CatalogRole', { assumedBy: new ServicePrincipal(APPFLOW_SERVICE, { conditions }) });
  // Glue folds names to lower case, and IAM does not.
  const [folder, prefix] = [databaseName, tablePrefix].map((name) =>
    Token.isUnresolved(name) ? name : name.toLowerCase(),
  );
  const resourceArns = ['catalog', `database/${folder}`, `table/${folder}/${prefix}*`].map((resource) =>
    stack.formatArn({ service: 'glue', resource }),
  );
  waitFor(flow, Grant.addToPrincipal({ grantee: role, actions: ACTIONS, resourceArns }));
  return { glueDataCatalog: { databaseName, tablePrefix, roleArn: role.roleArn } };
}
