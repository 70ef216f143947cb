import { InputError } from '../errors';
import { spanInCode, wholeOf } from '../source';
import { readExpression, vetExpression } from './read';
import { taskOf, type Compiled, type TaskContext, type TaskValues } from './tasks';

/** A field of a record. */
export interface Field {
  readonly name: string;

  /**
   * The connector's own name for its type, such as `datetime` or `character varying`.
   *
   * @default - in a filter, a type that suits the value; in a mapping, none
   */
  readonly dataType?: string;
}

export function toField(field: string | Field): Field {
  const whole = typeof field === 'string' ? { name: field } : field;
  if (typeof whole?.name === 'string' && whole.name !== '') return whole;
  throw new InputError("a field needs a name; give 'Name' or { name: 'Name' }");
}

/** Something that a flow does to its records. */
export abstract class Operation {
  /** @internal */
  public abstract _compile(context: TaskContext): Compiled;
}

/** An operation that is written in the expression language. */
export abstract class Expression extends Operation {
  /** As the user wrote it, for findings to point into. */
  readonly #written: string;
  private readonly text: string;

  protected constructor(text: string, kind: 'Filter' | 'Validation') {
    super();
    this.text = vetExpression(text, kind);
    this.#written = text;
  }

  /** The text from which `parse` gives the same. */
  public override toString(): string {
    return this.text;
  }

  /** @internal */
  public _compile({ connector, addedAt }: TaskContext): Compiled {
    return readExpression(wholeOf({ text: this.#written, addedAt }), connector);
  }
}

/** An operation whose tasks are the same for every connector. */
export abstract class FixedOperation extends Operation {
  private readonly tasks: readonly TaskValues[];

  protected constructor(...tasks: TaskValues[]) {
    super();
    this.tasks = tasks;
  }

  /** @internal */
  public _compile({ addedAt }: TaskContext): Compiled {
    return { tasks: this.tasks.map((task) => taskOf(task, spanInCode(addedAt))), diagnostics: [] };
  }
}
