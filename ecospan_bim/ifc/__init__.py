"""Reading and annotating IFC files. The only user of ifcopenshell."""
