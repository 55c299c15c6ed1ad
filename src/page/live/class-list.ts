import { QuoinError } from '../../base/errors.js';
import type { DomElement } from '../../dom/node.js';

function checked(name: string): string {
  if (/^\S+$/.test(name)) return name;
  throw new QuoinError('INVALID_ARGUMENT', `"${name}" is not one class name`);
}

export class ClassList {
  /** @internal */
  constructor(private readonly node: DomElement) {}

  get length(): number {
    return new Set(this.node.classNames).size;
  }

  contains(name: string): boolean {
    return this.node.classNames.includes(name);
  }

  add(...names: string[]): void {
    this.write([...this, ...names.map(checked)]);
  }

  remove(...names: string[]): void {
    if (names.map(checked).some((name) => this.contains(name)))
      this.write([...this].filter((name) => !names.includes(name)));
  }

  toggle(name: string, force = !this.contains(name)): boolean {
    if (force) this.add(name);
    else this.remove(name);
    return force;
  }

  [Symbol.iterator](): IterableIterator<string> {
    return new Set(this.node.classNames).values();
  }

  private write(names: string[]): void {
    this.node.setAttribute('class', [...new Set(names)].join(' '));
  }
}
