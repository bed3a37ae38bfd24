"""An assignment's build-up in the ordinary editor. Each teacher edits a draft, which is saved into it in one step."""
