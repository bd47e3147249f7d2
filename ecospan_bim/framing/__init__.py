"""How members meet: what rests on what, and where. Nothing here works out a load."""
