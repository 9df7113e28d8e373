"""Internal. Finite subgroups of PGL: their isomorphism types, and as Sage groups."""
