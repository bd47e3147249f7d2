"""The steps of `measure`. Each takes the framing so far and returns it with its own tables filled in."""
