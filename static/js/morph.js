// What a reply must leave alone: text being typed, open menus, widgets marked data-keep, and what the reply
// leaves out as data-unchanged.

const withheld = new WeakMap(); // by input: the last reply's text, which was kept from it

/** Give an input the text that the last reply had for it. */
export function catchUp(input) {
  if (withheld.has(input)) input.value = withheld.get(input);
  withheld.delete(input);
}

/** The input has been typed in since, so that text is out of date. */
export const forgetReply = (input) => withheld.delete(input);

// “12,” must outlast any reply that still says 12, or the next digit would make it 125.
const isUnfinished = (input, fresh) => input === document.activeElement && withheld.get(input) === fresh.value;

export function protectFromMorph(isBeingEdited) {
  Object.assign(Idiomorph.defaults.callbacks, {
    beforeNodeMorphed(old, fresh) {
      if (old.nodeType !== Node.ELEMENT_NODE) return true;
      if (old.hasAttribute("data-keep") || fresh.hasAttribute("data-unchanged")) return false;
      if (["text", "textarea"].includes(old.type) && (isBeingEdited(old) || isUnfinished(old, fresh))) withheld.set(old, fresh.value);
      else withheld.delete(old);
      return !(old.matches("select, [type=checkbox]") && isBeingEdited(old));
    },
    beforeAttributeUpdated(name, element) {
      if (name === "open") return element.tagName !== "DETAILS";
      return name !== "value" || !element.matches("input, textarea") || !(withheld.has(element) || isBeingEdited(element));
    },
  });
}
