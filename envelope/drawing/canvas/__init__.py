"""What every drawing is made with: SVG, axes, labels, hatching and colours."""
