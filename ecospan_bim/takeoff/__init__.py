"""What to order: marks, the schedule, the checklist and the quantities."""
