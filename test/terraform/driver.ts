/**
 * Runs Terraform with the real AWS provider against the stand-in service. TERRAFORM names the program, which may be
 * `tofu`, and TERRAFORM_PLUGINS a folder that holds the provider, so that nothing is downloaded.
 */
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { startService } from './service';

const providerFor = (url) => `
provider "aws" {
  region                      = "eu-west-1"
  access_key                  = "unused"
  secret_key                  = "unused"
  skip_credentials_validation = true
  skip_requesting_account_id  = true
  skip_metadata_api_check     = true
  endpoints {
    networkfirewall = "${url}"
  }
}`;

export async function startTerraform() {
  const { TERRAFORM = 'terraform', TERRAFORM_PLUGINS, PATH } = process.env;
  if (!TERRAFORM_PLUGINS) throw new Error('set TERRAFORM_PLUGINS to a folder that holds the AWS provider');
  const service = await startService();
  const cwd = mkdtempSync(path.join(tmpdir(), 'rulekit-terraform-'));
  // The caller's own AWS settings stay out, and the stand-in is a proxy that forwards nothing, so no account is reached.
  const env = { PATH, HOME: cwd, HTTPS_PROXY: service.url, CHECKPOINT_DISABLE: '1', AWS_EC2_METADATA_DISABLED: 'true' };
  const run = async (command, ...args) =>
    (
      await promisify(execFile)(TERRAFORM, [...command.split(' '), '-no-color', ...args], {
        cwd,
        env,
        maxBuffer: 2 ** 28,
      })
    ).stdout;

  async function planOf(files: Record<string, string>) {
    for (const [name, text] of Object.entries({ ...files, 'provider.tf': providerFor(service.url) })) {
      mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
      writeFileSync(path.join(cwd, name), text);
    }
    await run('init', `-plugin-dir=${TERRAFORM_PLUGINS}`);
    await run('plan', '-out=tfplan');
    return JSON.parse(await run('show', '-json', 'tfplan'));
  }

  return {
    planOf,
    /** The provider's schema of each type of resource. */
    async schemas() {
      writeFileSync(path.join(cwd, 'provider.tf'), providerFor(service.url));
      await run('init', `-plugin-dir=${TERRAFORM_PLUGINS}`);
      const { provider_schemas } = JSON.parse(await run('providers schema', '-json'));
      return Object.values<any>(provider_schemas)[0].resource_schemas;
    },
    /** Plans and applies these files, on top of what was applied before. */
    async deploy(files: Record<string, string>) {
      const plan = await planOf(files);
      await run('apply', '-parallelism=50', 'tfplan');
      return {
        plan,
        shownState: JSON.parse(await run('show', '-json')),
        state: JSON.parse(readFileSync(path.join(cwd, 'terraform.tfstate'), 'utf8')),
        received: [...service.described.values()],
      };
    },
    stop() {
      service.stop();
      rmSync(cwd, { recursive: true });
    },
  };
}
