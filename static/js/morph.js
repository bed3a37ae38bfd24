// What a reply must leave alone: text being typed, open menus, and widgets marked data-keep.

const withheld = new WeakMap(); // by input: the last reply's text, which was kept from it

/** Give an input the text that the last reply had for it. */
export function catchUp(input) {
  if (withheld.has(input)) input.value = withheld.get(input);
  withheld.delete(input);
}

export function protectFromMorph(isBeingEdited) {
  Object.assign(Idiomorph.defaults.callbacks, {
    beforeNodeMorphed(old, fresh) {
      if (old.nodeType !== Node.ELEMENT_NODE) return true;
      if (old.hasAttribute("data-keep")) return false;
      if (old.type === "text" && isBeingEdited(old)) withheld.set(old, fresh.value);
      else withheld.delete(old);
      return !(old.matches("select, textarea, [type=checkbox]") && isBeingEdited(old));
    },
    beforeAttributeUpdated(name, element) {
      if (name === "open") return element.tagName !== "DETAILS";
      return name !== "value" || element.tagName !== "INPUT" || !isBeingEdited(element);
    },
  });
}
