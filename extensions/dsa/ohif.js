// The entry for an OHIF that is built from source. That build copies this package's public/ folder,
// with the one bundle that both extensions and the mode share, beside its index.html.
const address = new URL(`${window.PUBLIC_URL ?? '/'}vessel3d/index.js`, window.location.href);
const { default: suite } = await import(/* webpackIgnore: true */ address.href);

export const partNamed = (id) =>
  [...suite.extensions, ...suite.modes].find((part) => part.id === id);

export default partNamed('@vessel3d/extension-dsa');
