const inputs = (types: string, suffix = ''): string =>
  types
    .split(' ')
    .map((type) => `input[type='${type}']${suffix}`)
    .join(', ');

const BUTTONS = 'button submit reset';

/** The user agent's rules for form controls, with the values that Chromium computes on Linux. */
export const CONTROL_RULES = `
fieldset { margin-inline: 2px; padding-block: 0.35em 0.625em; padding-inline: 0.75em; border: 2px groove threedface; min-inline-size: min-content }
legend { padding-inline: 2px }

input, textarea, select, button {
  display: inline-block; appearance: auto; font: 13.333333px Arial; color: fieldtext; letter-spacing: normal;
  word-spacing: normal; text-transform: none; text-indent: 0; text-shadow: none; text-align: start; text-rendering: auto;
}
input { padding-block: 1px; padding-inline: 2px; border: 2px inset light-dark(#767676, #858585); background-color: field }
input:not(${inputs('checkbox radio range')}) { overflow: clip !important; overflow-clip-margin: 0px !important }
input[type='hidden'] { display: none !important; appearance: none; padding: 0; border: initial; background-color: initial }
input[type='search'] { box-sizing: border-box }
input[type='password'] { -webkit-text-security: disc }
${inputs('date time month week datetime-local')} { font-family: monospace; padding: 0; padding-inline-start: 1px }
textarea {
  font-family: monospace; padding: 2px; border: 1px solid light-dark(#767676, #858585); background-color: field;
  white-space: pre-wrap; overflow-wrap: break-word; resize: both;
}
textarea[wrap='off' i] { white-space: pre; overflow-wrap: normal }
input::placeholder, textarea::placeholder { display: block; color: #757575; -webkit-text-security: none }

button, ${inputs(BUTTONS)}, input::file-selector-button {
  box-sizing: border-box; padding-block: 1px; padding-inline: 6px; border: 2px outset buttonborder; background-color: buttonface;
  color: buttontext; text-align: center;
}
${inputs(BUTTONS)} { white-space: pre }
input::file-selector-button { display: inline-block; appearance: auto; font: 1em Arial; margin-inline-end: 4px; white-space: pre }
${inputs('file image checkbox radio range')} { padding: 0; border: initial; background-color: initial }
${inputs('file image')} { appearance: none }
input[type='file'] { color: inherit; align-items: baseline; text-overflow: ellipsis; white-space: pre }
${inputs('checkbox radio')} { box-sizing: border-box }
input[type='checkbox'] { margin: 3px 3px 3px 4px }
input[type='radio'] { margin: 3px 3px 0 5px }

input[type='range'] { margin: 2px; color: light-dark(#9d968e, #fff); background-color: field }
input[type='color'] { box-sizing: border-box; width: 50px; height: 27px; border: 1px solid buttonborder; background-color: buttonface; color: buttontext }

select {
  box-sizing: border-box; align-items: center; border: 1px solid light-dark(#767676, #858585); background-color: field;
  white-space: pre;
}
select:where(:not(:-internal-list-box)) { overflow: clip !important; background-color: buttonface }
select:-internal-list-box { overflow: hidden scroll; vertical-align: text-bottom; white-space: nowrap; align-items: flex-start; border-radius: 2px }
option { font-weight: normal; padding-block: 0 1px; padding-inline: 2px; white-space: nowrap; min-inline-size: 24px; min-block-size: max(24px, 1.2em) }
select:-internal-list-box option { min-inline-size: auto; min-block-size: 1.2em; line-height: normal !important }
optgroup { font-weight: bolder }
select:-internal-list-box optgroup::before { 
  content: attr(label); display: block; padding-block: 0 1px !important; padding-inline: 2px !important;
  min-block-size: 1.2em; box-sizing: content-box !important; line-height: normal !important;
}
select:-internal-list-box optgroup option { padding-inline-start: 20px }
select:-internal-list-box option:checked { background-color: light-dark(#cecece, #545454); color: light-dark(#101010, #fff) }

input:disabled, textarea:disabled {
  color: light-dark(#545454, #aaa); background-color: light-dark(#efefef4d, #3b3b3b4d); border-color: #7676764d;
}
${inputs('file image checkbox radio range', ':disabled')} { background-color: initial }
button:disabled, ${inputs(BUTTONS, ':disabled')}, input:disabled::file-selector-button {
  color: light-dark(#1010104d, #ffffff4d); background-color: light-dark(#efefef4d, #1313134d);
  border-color: light-dark(#7676764d, #c3c3c34d);
}
select:disabled { opacity: 0.7; color: light-dark(graytext, #aaa); border-color: #7676764d }
option:disabled, optgroup:disabled { color: light-dark(graytext, #aaa) }
${inputs('checkbox radio', ':focus-visible')} { outline-offset: 2px }

meter, progress { display: inline-block; appearance: auto; box-sizing: border-box; height: 1em; vertical-align: -0.2em }
meter { width: 5em }
progress { width: 10em }
`;
