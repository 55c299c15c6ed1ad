export const STYLES = `
body { margin: 0; height: 100vh; display: grid; grid-template: auto 3fr 2fr / 1fr 26rem; font: 14px/1.45 system-ui, sans-serif; color: #1d2433 }
h1 { grid-column: span 2; margin: 0; padding: 10px 16px; font-size: 16px; color: white; background: #1d2433 }
h2 { margin: 16px 0 6px; font-size: 12px; letter-spacing: .06em; text-transform: uppercase; color: #5b6579 }
main, aside, pre { margin: 0; min-width: 0; min-height: 0; overflow: auto; padding: 0 16px 16px }
main { padding-top: 16px; background: #e9ecf2 }
aside { grid-row: span 2; border-left: 1px solid #cfd5e1 }
figure { position: relative; margin: 0; overflow: hidden; box-shadow: 0 1px 4px #0004 }
figure img { display: block; width: 100% }
figure div { position: absolute; box-sizing: border-box }
figure .marked { border: 2px solid #e8590c; background: #ff922b40 }
ul { margin: 0; padding: 0; list-style: none }
aside > ul > li { padding: 5px 8px; border-bottom: 1px solid #e3e7ef; overflow-wrap: anywhere }
li p { margin: 0; color: #5b6579 }
li .fault { color: #c92a2a }
code { font-weight: bold }
pre { padding-top: 12px; border-top: 1px solid #cfd5e1; font-size: 12px; white-space: pre-wrap }
pre b { font-weight: normal; color: #1c5dc9 }
pre q { color: #a6410a; quotes: none }
pre i { color: #6b7487 }
aside .marked, pre .marked { background: #ffe8cc }
`;

export const SCRIPT = `
addEventListener('pointerover', ({ target }) => {
  const key = target.closest('[data-key]')?.dataset.key;
  for (const node of document.querySelectorAll('.marked')) node.classList.remove('marked');
  const pane = target.closest('main, aside, pre');
  for (const node of document.querySelectorAll('[data-key="' + key + '"]')) {
    node.classList.add('marked');
    if (!pane.contains(node)) node.scrollIntoView({ block: 'nearest' });
  }
});
`;
