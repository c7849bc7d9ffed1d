// Modules that a bundler would supply, and that have no bearing on an order.
import { decorate } from "./decorate.js";

/** Styles, pictures, fonts, sounds and components. Data is not among them: it may be the deck. */
const ASSET =
  /\.(css|scss|sass|less|styl|svg|png|jpe?g|gif|webp|avif|ico|bmp|woff2?|ttf|otf|mp3|wav|ogg|m4a|mp4|webm|vue|svelte)(\?.*)?$|\?url$/i;
const STYLES = /\.(css|scss|sass|less|styl)$/i;

export const JSX_SOURCE: string = "fairshuffle:jsx";
export const DECORATE_SOURCE: string = "fairshuffle:decorate";

export const isAsset = (specifier: string): boolean => ASSET.test(specifier) && specifier.includes("/");

/** A picture is its own address, and a style sheet gives each class its own name. */
const assetFor = (specifier: string): object => ({
  default: STYLES.test(specifier)
    ? new Proxy({}, { get: (_, name) => (typeof name === "string" ? name : undefined) })
    : specifier,
});

const element = (type: unknown, props: unknown, key: unknown): object => ({ type, props, key });

const OURS: Record<string, unknown> = {
  [JSX_SOURCE]: { createElement: element },
  [`${JSX_SOURCE}/jsx-runtime`]: { jsx: element, jsxs: element, Fragment: "fragment" },
  [DECORATE_SOURCE]: decorate,
};

/** By specifier, as jiti's `virtualModules` takes them. */
export const STUBS: Record<string, unknown> = new Proxy(OURS, {
  has: (_, specifier: string) => Object.hasOwn(OURS, specifier) || isAsset(specifier),
  get: (_, specifier: string) => OURS[specifier] ?? assetFor(specifier),
});
