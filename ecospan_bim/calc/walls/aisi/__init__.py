"""The strength of studs and headers made of lipped C sections, to AISI S100-16 by LRFD."""
