// What a reply must leave alone: text being typed, open menus, and widgets marked data-keep.

export function protectFromMorph(isBeingEdited) {
  Object.assign(Idiomorph.defaults.callbacks, {
    beforeNodeMorphed(old) {
      if (old.nodeType !== Node.ELEMENT_NODE) return true;
      if (old.hasAttribute("data-keep")) return false;
      return !(old.matches("select, textarea, [type=checkbox]") && isBeingEdited(old));
    },
    beforeAttributeUpdated(name, element) {
      if (name === "open") return element.tagName !== "DETAILS";
      return name !== "value" || element.tagName !== "INPUT" || !isBeingEdited(element);
    },
  });
}
