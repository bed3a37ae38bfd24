"""Teaching from the projector: an assembly worked out step by step, and live rounds on the class’s phones."""
