"""A task's picture and a student's photographed pages: reading them safely, keeping them and showing them."""
