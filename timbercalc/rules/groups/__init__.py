"""A group of fasteners in any pattern under force and moment. Its fasteners and members follow the rules beside it."""
