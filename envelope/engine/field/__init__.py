"""The solver's documented imports. Envelope's own code uses `envelope.engine.solver`."""
