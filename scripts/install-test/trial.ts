import type { Project } from '../project';

/** One way of installing the package. */
export interface Trial {
  readonly name: string;
  /** Gets the project ready. If it fails, the steps are not tried. */
  install(project: Project, tarball: string): void;
  /** By what each shows. A step throws if that is false. */
  readonly steps: Readonly<Record<string, (project: Project) => void>>;
}
