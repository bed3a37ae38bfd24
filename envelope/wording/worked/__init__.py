"""What every topic of a worked solution is written with."""
