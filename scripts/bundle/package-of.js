/** The installed package that a module belongs to, or nothing for one of ours. */
export function packageOf(module) {
  const match = /^[^\0]*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(module.replaceAll("\\", "/"));
  return match ? { folder: match[0], name: match[1] } : undefined;
}
