/** What the audit needs of Playwright's `Page`, so that any release of it will do, and none has to be installed. */
export interface PlaywrightPage {
  evaluate(expression: string): Promise<unknown>;
  screenshot(options: { fullPage: boolean; scale: 'css' }): Promise<Buffer>;
  readonly keyboard: { press(key: string): Promise<void> };
}
