"""Case files and schedules, in and out."""
