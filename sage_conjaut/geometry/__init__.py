"""Internal. Maps, forms and matrices over a working field, with no search in them."""
