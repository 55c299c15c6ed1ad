declare module 'hyphenopoly' {
  interface Settings {
    readonly require: string[];
    readonly sync: true;
    readonly hyphen: string;
    readonly minWordLength: number;
    loaderSync(file: string): Uint8Array;
  }
  const hyphenopoly: {
    readonly supportedLanguages: string[];
    readonly languages: Map<string, { readonly cache: Map<string, string> }>;
    config(settings: Settings): Map<string, (text: string) => string>;
  };
  export default hyphenopoly;
}
