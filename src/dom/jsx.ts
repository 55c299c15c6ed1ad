import { QuoinError } from '../base/errors.js';
import { checkLimit, DEFAULT_LIMITS, type Limits } from '../base/limits.js';

import { callComponent, componentOf } from './jsx-components.js';
import { isThenable, type ReactInternals } from './jsx-hooks.js';
import { attributesOf, type Props } from './jsx-props.js';
import {
  DomDocument,
  DomElement,
  type DomNode,
  DomText,
  HTML_NAMESPACE,
  MATHML_NAMESPACE,
  SVG_NAMESPACE,
} from './node.js';
import { parseFragment } from './parse-html.js';

/** An element of React or Preact, or a plain object of the same shape. */
export interface JsxElement {
  readonly type: unknown;
  readonly props?: unknown;
}

export interface JsxOptions {
  readonly url?: string;
  readonly baseUrl?: string;
  readonly limits?: Limits;
  /** Asked when a component is called. Without React, its hooks fail. */
  readonly findReact?: () => ReactInternals | undefined;
  /** Told of each element, once it has its attributes. */
  readonly onElement?: (element: DomElement, props: Props) => void;
}

interface Place {
  /** Where the nodes go. A promise holds its place with a list of its own. */
  readonly list: Slot[];
  readonly parent: DomElement;
  readonly depth: number;
  /** Components and arrays between here and the parent. */
  readonly indirections: number;
  readonly contexts: ReadonlyMap<object, unknown>;
}
type Slot = DomNode | Slot[];

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const isJsxElement = (value: unknown): value is JsxElement => isObject(value) && 'type' in value && 'props' in value;
const propsOf = ({ props }: JsxElement): Props => (props ?? {}) as Props;
const rendersNothing = (value: unknown): boolean =>
  value === null || value === undefined || value === '' || typeof value === 'boolean' || typeof value === 'function';

function namespaceOf(tag: string, { namespace, localName }: DomElement): string {
  if (tag === 'svg' || tag === 'math') return tag === 'svg' ? SVG_NAMESPACE : MATHML_NAMESPACE;
  return localName === 'foreignObject' ? HTML_NAMESPACE : namespace;
}

class TreeBuilder {
  readonly waiting: Promise<void>[] = [];

  private readonly contents = new Map<DomElement, Slot[]>();
  private readonly selections = new Map<DomElement, readonly string[]>();

  constructor(
    private readonly document: DomDocument,
    private readonly limits: Limits,
    private readonly options: JsxOptions,
  ) {}

  fill(parent: DomElement, children: unknown, depth: number, contexts: Place['contexts']): void {
    const list: Slot[] = [];
    checkLimit(this.limits, 'elements', this.contents.set(parent, list).size);
    checkLimit(this.limits, 'nestingDepth', depth);
    this.add(children, { list, parent, depth, indirections: 0, contexts });
  }

  /** Once nothing is awaited any more. */
  finish(): void {
    const append = (parent: DomElement, slot: Slot): void => {
      const last = parent.children.at(-1);
      if (Array.isArray(slot)) for (const inner of slot) append(parent, inner);
      else if (slot.type === 'text' && last?.type === 'text') last.data += slot.data;
      else attach(parent, slot);
    };
    for (const [parent, list] of this.contents) append(parent, list);
    for (const [select, values] of this.selections) {
      for (const option of select.descendants()) {
        if (option.isHtml('option') && values.includes(option.getAttribute('value') ?? option.textContent))
          option.setAttribute('selected', '');
      }
    }
  }

  private add(value: unknown, place: Place): void {
    if (rendersNothing(value)) return;
    if (!isObject(value)) return void place.list.push(new DomText(this.document, String(value)));
    if (isJsxElement(value) && typeof value.type === 'string')
      return this.addElement(value.type, propsOf(value), place);
    const inner = { ...place, indirections: place.indirections + 1 };
    checkLimit(this.limits, 'nestingDepth', inner.indirections);
    if (isJsxElement(value)) this.addComponent(value.type, propsOf(value), inner);
    else if (Symbol.iterator in value) for (const item of value as Iterable<unknown>) this.add(item, inner);
    else if (isThenable(value)) this.addLater(Promise.resolve(value), inner);
    else
      throw new QuoinError(
        'INVALID_INPUT',
        `An object with the keys {${Object.keys(value).join(', ')}} is not a JSX element`,
      );
  }

  private addLater(promise: Promise<unknown>, place: Place): void {
    const list: Slot[] = [];
    place.list.push(list);
    const done = promise.then((value) => this.add(value, { ...place, list }));
    // If something else fails first, nobody awaits this.
    done.catch(() => undefined);
    this.waiting.push(done);
  }

  private addComponent(type: unknown, props: Props, place: Place): void {
    const component = componentOf(type);
    switch (component.kind) {
      case 'fragment':
        return this.add(props.children, place);
      case 'function': {
        const surroundings = { contexts: place.contexts, react: this.options.findReact?.() };
        return this.add(callComponent(component.render, props, surroundings), place);
      }
      case 'wrapper':
        return this.add({ type: component.inner, props }, place);
      case 'context':
        return this.addContext(component.context, component.initial, props, place);
    }
  }

  /** A consumer's child is a function. */
  private addContext(context: object, initial: unknown, props: Props, place: Place): void {
    if (typeof props.children !== 'function')
      return this.add(props.children, { ...place, contexts: new Map(place.contexts).set(context, props.value) });
    this.add(props.children(place.contexts.has(context) ? place.contexts.get(context) : initial), place);
  }

  private addElement(tag: string, props: Props, { list, parent, depth, contexts }: Place): void {
    const element = this.document.createElement(tag, namespaceOf(tag, parent));
    const value = props.value ?? props.defaultValue;
    const holdsValue =
      value !== undefined && value !== null && (element.isHtml('textarea') || element.isHtml('select'));
    element.attributes = attributesOf(props, element.namespace === HTML_NAMESPACE).filter(
      ({ name }) => !holdsValue || name !== 'value',
    );
    element.id = element.getAttribute('id') ?? '';
    list.push(element);
    this.options.onElement?.(element, props);
    if (holdsValue && tag === 'select') this.selections.set(element, [value].flat().map(String));
    this.fill(element, holdsValue && tag === 'textarea' ? value : props.children, depth + 1, contexts);
    const html = (props.dangerouslySetInnerHTML as { __html?: unknown } | undefined)?.__html;
    if (html !== undefined && html !== null)
      this.contents.set(element, parseFragment(String(html), element, this.limits));
  }
}

function attach(parent: DomElement | DomDocument, node: DomNode): void {
  parent.children.push(node);
  parent.elementCache = null;
  node.parent = parent;
}

/** Supplies whichever of `<html>`, `<head>` and `<body>` the JSX left out. */
function completeDocument(document: DomDocument, top: readonly DomNode[]): void {
  const find = (nodes: readonly DomNode[], name: string): DomElement =>
    nodes.find((node): node is DomElement => node.type === 'element' && node.isHtml(name)) ??
    document.createElement(name);
  const html = find(top, 'html');
  const nodes = top.flatMap((node) => (node === html ? html.children.splice(0) : [node]));
  const [head, body] = [find(nodes, 'head'), find(nodes, 'body')];
  const content = nodes.flatMap((node) => (node === body ? body.children.splice(0) : [node]));
  for (const node of content) if (node !== head) attach(body, node);
  attach(document, html);
  attach(html, head);
  attach(html, body);
}

/** Builds a standards-mode document. Gives a promise only if a component did. */
export function jsxToDocument(element: unknown, options: JsxOptions = {}): DomDocument | Promise<DomDocument> {
  const { url, baseUrl, limits = DEFAULT_LIMITS } = options;
  const document = new DomDocument(url);
  document.baseUrl = baseUrl ?? document.url;
  document.doctype = { name: 'html', publicId: '', systemId: '' };
  const top = document.createElement('body');
  const builder = new TreeBuilder(document, limits, options);
  builder.fill(top, element, 0, new Map());
  const finish = (): DomDocument | Promise<DomDocument> => {
    if (builder.waiting.length > 0) return Promise.all(builder.waiting.splice(0)).then(finish);
    builder.finish();
    completeDocument(document, top.children);
    return document;
  };
  return finish();
}
