"""Reading and annotating IFC files. The only user of ifcopenshell.

Attributes are mostly read by position, as in `element[5]`, which is quicker than by name. The positions are those of
the IFC schema. A product's are 0 GlobalId, 2 Name, 3 Description, 4 ObjectType, 5 ObjectPlacement, 6 Representation
and 7 Tag. A relationship's two sides are 4 and 5.
"""
