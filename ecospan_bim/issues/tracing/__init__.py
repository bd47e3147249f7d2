"""From the place where a check fails to the fault behind it, across rules and storeys."""
