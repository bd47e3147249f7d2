"""The Blender add-on. `addon` registers it, and `worker` runs each check in a process of its own."""
