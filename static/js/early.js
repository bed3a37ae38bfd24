// On a slow line a form can be filled in before its script has come.

const oneLine = (text) => text.replace(/[\r\n]/g, ""); // as an input does to its value

function isChanged(input) {
  if (input.type === "checkbox") return input.checked !== input.defaultChecked;
  if (!input.options) return oneLine(input.value) !== oneLine(input.defaultValue);
  const served = [...input.options].findLast((option) => option.defaultSelected) ?? input.options[0];
  return Boolean(served) && !served.selected;
}

/** Inputs that differ from the page as it was served. In those with autocomplete, that may be the browser's doing. */
export const enteredEarly = (form) => [...form.querySelectorAll("[autocomplete=off]")].filter(isChanged);
