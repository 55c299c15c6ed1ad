import { type RawDeclaration, type Source, splitDeclarations } from '../properties/declarations.js';
import { type Grammar, parseAll, TrialContext, type ValueContext } from '../syntax/token-stream.js';
import { tokenize } from '../syntax/tokenizer.js';

/** The body of an at-rule such as `@font-face`. */
export class Descriptors {
  private readonly declarations: readonly RawDeclaration[];

  constructor(
    private readonly source: Source,
    start: number,
    end: number,
  ) {
    this.declarations = splitDeclarations(source, start, end).filter(({ important }) => !important);
  }

  text(name: string): string | undefined {
    return this.declarations.findLast((declaration) => declaration.name === name)?.value;
  }

  /** The last valid value. */
  read<Value>(
    name: string,
    grammar: Grammar<Value>,
    context: ValueContext = new TrialContext(1, this.source.baseUrl),
  ): Value | undefined {
    return this.declarations
      .filter((declaration) => declaration.name === name)
      .map(({ value }) => parseAll(tokenize(value), grammar, context))
      .findLast((value) => value !== undefined);
  }
}
