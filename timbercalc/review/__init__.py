"""A submission's claims against a recomputation. A submission is data: nothing in it is executed."""
