// What React's and Preact's components look like, as neither library is here to ask.
import { messageOf, QuoinError } from '../base/errors.js';
import { callUntilDone, type Surroundings } from './jsx-hooks.js';
import type { Props } from './jsx-props.js';

/** What `memo`, `forwardRef`, `lazy` and `createContext` make. */
interface Wrapper {
  readonly $$typeof?: symbol;
  readonly type?: unknown;
  readonly render?: unknown;
  readonly _context?: Wrapper;
  readonly _currentValue?: unknown;
  readonly _payload?: unknown;
  /** Suspends until it can give the component. */
  readonly _init?: (payload: unknown) => unknown;
}

/** Preact's providers and consumers are functions. Its context keeps the default value under `__`. */
interface PreactContextPart {
  readonly Provider?: unknown;
  readonly Consumer?: unknown;
  readonly contextType?: PreactContextPart;
  readonly __?: unknown;
}

interface ComponentFunction {
  (props: Props, context: null): unknown;
  new (props: Props): { state?: unknown; render(props: Props, state: unknown): unknown };
  readonly prototype?: { readonly render?: unknown };
  readonly defaultProps?: Props;
}

/** What the type of an element that is no tag turns out to be. */
type Component =
  | { readonly kind: 'fragment' }
  | { readonly kind: 'function'; readonly render: ComponentFunction }
  | { readonly kind: 'wrapper'; readonly inner: unknown }
  /** A provider or a consumer. */
  | { readonly kind: 'context'; readonly context: object; readonly initial: unknown };

export function componentOf(type: unknown): Component {
  if (typeof type === 'symbol') return { kind: 'fragment' };
  if (typeof type === 'function') {
    const part = type as PreactContextPart;
    const context = part.contextType ?? part;
    if (context.Provider === type || context.Consumer === type)
      return { kind: 'context', context, initial: context.__ };
    return { kind: 'function', render: type as ComponentFunction };
  }
  const wrapper = (type ?? {}) as Wrapper;
  const tag = wrapper.$$typeof?.description;
  if (tag === 'react.memo' || tag === 'react.forward_ref')
    return { kind: 'wrapper', inner: wrapper.type ?? wrapper.render };
  if (tag === 'react.lazy') {
    const Lazy = (props: Props): unknown => ({ type: wrapper._init!(wrapper._payload), props });
    return { kind: 'function', render: Lazy as unknown as ComponentFunction };
  }
  if (tag === 'react.provider' || tag === 'react.context' || tag === 'react.consumer') {
    const context = wrapper._context ?? wrapper;
    return { kind: 'context', context, initial: context._currentValue };
  }
  throw new QuoinError(
    'INVALID_INPUT',
    `A JSX element's type must be a tag or a component, not ${tag ?? String(type)}`,
  );
}

function withDefaults(props: Props, defaults: Props | undefined): Props {
  if (!defaults) return props;
  return { ...defaults, ...Object.fromEntries(Object.entries(props).filter(([, value]) => value !== undefined)) };
}

function fail({ name }: ComponentFunction, cause: unknown): never {
  const isOfHook = /\buse[A-Z]|hook|__H|reading 'use'/.test(messageOf(cause));
  const hint = isOfHook
    ? " (hooks are not supported, but for React 19's use, useContext, useMemo and useCallback)"
    : '';
  throw new QuoinError('INVALID_INPUT', `The component ${name || 'without a name'} threw: ${messageOf(cause)}${hint}`, {
    cause,
  });
}

/** What a function or a class renders, which may be a promise. */
export function callComponent(component: ComponentFunction, written: Props, surroundings: Surroundings): unknown {
  const props = withDefaults(written, component.defaultProps);
  const call = (): unknown => {
    if (!component.prototype?.render) return component.call({ props }, props, null);
    const instance = new component(props);
    return Object.assign(instance, { props }).render(props, instance.state);
  };
  return callUntilDone(call, surroundings, (cause) => fail(component, cause));
}
