import type { Finding } from '../../../base/diagnostic';
import type { SourceText, Span } from '../../../base/source';
import type { Value } from './value';

/** Something that Terraform would refuse. The expression that holds it is unknown, and the rest is still evaluated. */
export interface Problem extends Finding {
  /** `syntax` is in a template file, and `file` is one that is missing. */
  readonly kind: 'evaluation' | 'syntax' | 'file';
}

/** What an expression can see. */
export interface Scope {
  /**
   * The value of a name that starts a reference, such as `var`, `each` or `aws_vpc`; undefined if there is none.
   * Give an `openObject` or a `lazyObject`, so that only what is asked for is evaluated.
   */
  lookup(name: string, span: Span): Value | undefined;
  /** Hears of each problem that no `try`, `can` or branch not taken drops. */
  report(problem: Problem): void;
  /** Without one, whatever reads a file is unknown. */
  readonly files?: FileLoader;
}

/** Paths are as the configuration gives them, so a relative one starts at the root module. */
export interface FileLoader {
  /** `missing` is a problem; `unknown` is for a file that may exist but is not to be read. */
  read(path: string, span: Span): SourceText | 'missing' | 'unknown';
  absolute(path: string): string;
  /** Undefined where it cannot be told. */
  exists(path: string): boolean | undefined;
  /** The files under a folder, down to `depth` levels, as relative paths with `/`. Undefined where it cannot be told. */
  list(folder: string, depth: number): readonly string[] | undefined;
  /** Hears of text that Terraform accepts, but does not read as its author meant. */
  passOver?(span: Span, reason: string, help: string): void;
}

/**
 * Thrown by a conversion, a function or a scope, and made a `Problem` by the evaluator, where `try` can catch it.
 * With no span, it stands at the expression that was being evaluated.
 */
export class Fault extends Error {
  constructor(
    message: string,
    public readonly help: string,
    public readonly span?: Span,
    public readonly kind: Problem['kind'] = 'evaluation',
  ) {
    super(message);
  }

  public problemAt(span: Span): Problem {
    return { kind: this.kind, span: this.span ?? span, message: this.message, help: this.help };
  }
}
