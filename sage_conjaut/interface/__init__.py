"""Internal. What a user calls: the methods, ``install``, schemes, plots and reduction theory."""
