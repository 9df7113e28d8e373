"""Internal. Maps with parameters: their loci, and the maps with a given group."""
