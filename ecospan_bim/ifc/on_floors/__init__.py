"""What lies on a floor and loads it, without being framing."""
