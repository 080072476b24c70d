"""Citations that several subjects share."""

EC5 = "EN 1995-1-1"
SCREWS = "screw ETAs (ETA-11/0425, 3.4; ETA-12/0197, 3.9; ETA-25/0034, 3.4)"
GOFIX = "ETA-11/0425"
TIMTEC = "ETA-12/0197"
UNIFIX = "ETA-25/0034"
IDEFIX = "ETA-14/0160"
GH = "ETA-13/0523"
