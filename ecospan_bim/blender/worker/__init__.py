"""The check, in a process of its own. Only `process`, which starts it from Blender, imports bpy."""
