"""One wall, roof or floor: runs the other subjects in order, and decides its verdicts."""
