"""What every app needs: numbers, text and the active language."""
