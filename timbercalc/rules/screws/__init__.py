"""The rules that the three screw ETAs share. The module of each ETA holds what differs."""
