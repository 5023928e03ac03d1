/** The text of each file of the built console, by name. `scripts/bundle/console.js` writes the module. */
export declare const files: Readonly<Record<string, string>>;
