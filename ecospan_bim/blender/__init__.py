"""The Blender add-on. `addon` registers it; `worker`, `order` and `digest` also run outside Blender."""
