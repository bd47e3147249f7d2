"""Nothing that a person put in the output folder is lost: not to a rerun, a second run at once, or a killed one."""
