// Applies standard decorators (tc39/proposal-decorators), which neither Node nor jiti's compiler does. The calls are
// written by lower-classes.ts.

type Method = (this: unknown, ...args: unknown[]) => unknown;
type Decorator = (value: unknown, context: object) => unknown;
type Fields = Record<PropertyKey, unknown>;
type Decorated = Method & { prototype: object };

export type Kind = "method" | "getter" | "setter" | "accessor" | "field";
type Member = [kind: Kind, name: PropertyKey, isStatic: boolean, decorators: Decorator[]];

export interface Decoration {
  /** The class, or what its decorators put in its place. */
  result: unknown;
  /** Runs first in each new instance. */
  start(instance: unknown): void;
  /** The value that the member at `index` starts with. */
  initial(index: number, target: unknown, value: unknown): unknown;
  /** Runs once that member has its value. */
  settle(index: number, target: unknown): void;
  /** Runs when the class's own static parts are done. */
  finish(decorators: Decorator[]): void;
}

/** Whether any class has been decorated in this process. */
export const decorating: { hasBegun: boolean } = { hasBegun: false };

const METADATA: symbol = (Symbol as { metadata?: symbol }).metadata ?? Symbol.for("Symbol.metadata");
const SLOTS = { method: "value", getter: "get", setter: "set" } as const;

function runAll(initializers: Method[], target: unknown): void {
  for (const initializer of initializers) initializer.call(target);
}

/** Returns the functions that a field's first value passes through. */
function decorateMember(home: object, [kind, name, , decorators]: Member, context: object): Method[] {
  const descriptor: PropertyDescriptor = Object.getOwnPropertyDescriptor(home, name) ?? {};
  const converters: Method[] = [];
  for (const decorator of decorators.toReversed()) {
    if (kind === "field") {
      const convert = decorator(undefined, context);
      if (convert) converters.unshift(convert as Method);
    } else if (kind === "accessor") {
      const given = { get: descriptor.get, set: descriptor.set };
      const { get = given.get, set = given.set, init } = (decorator(given, context) ?? {}) as Fields;
      Object.assign(descriptor, { get, set });
      if (init) converters.unshift(init as Method);
    } else descriptor[SLOTS[kind]] = decorator(descriptor[SLOTS[kind]], context) ?? descriptor[SLOTS[kind]];
  }
  if (kind !== "field") Object.defineProperty(home, name, descriptor);
  return converters;
}

export function decorate(made: Decorated, members: Member[]): Decoration {
  decorating.hasBegun = true;
  const metadata = Object.create((Object.getPrototypeOf(made) as Fields)[METADATA] ?? null);
  const [ofInstance, ofStatics]: Method[][] = [[], []];
  const fields = members.map((member) => {
    const [kind, name, isStatic] = member;
    const afterwards: Method[] = [];
    const initializers = kind === "field" || kind === "accessor" ? afterwards : isStatic ? ofStatics : ofInstance;
    const converters = decorateMember(isStatic ? made : made.prototype, member, {
      kind,
      name,
      static: isStatic,
      private: false,
      metadata,
      addInitializer: (initializer: Method) => void initializers.push(initializer),
      access: {
        has: (target: Fields) => name in target,
        get: (target: Fields) => target[name],
        set: (target: Fields, value: unknown) => Reflect.set(target, name, value),
      },
    });
    return { converters, afterwards };
  });
  runAll(ofStatics, made);
  return {
    result: made,
    start: (instance) => runAll(ofInstance, instance),
    initial: (index, target, value) =>
      fields[index].converters.reduce((held, convert) => convert.call(target, held), value),
    settle: (index, target) => runAll(fields[index].afterwards, target),
    finish(decorators) {
      const initializers: Method[] = [];
      const addInitializer = (initializer: Method): void => void initializers.push(initializer);
      for (const decorator of decorators.toReversed()) {
        this.result =
          decorator(this.result, { kind: "class", name: made.name, metadata, addInitializer }) ?? this.result;
      }
      Object.defineProperty(this.result, METADATA, { value: metadata, configurable: true });
      runAll(initializers, this.result);
    },
  };
}
