"""Internal. Answers that need a larger field: fields of definition, and points over QQbar."""
