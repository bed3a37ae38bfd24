"""Making, editing and passing on assignments."""
