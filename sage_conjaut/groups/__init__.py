"""Internal. Finite subgroups of PGL2: their isomorphism types, and as Sage groups."""
