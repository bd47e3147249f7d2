"""Hot-rolled shapes, and their strength by AISC 360-22."""
