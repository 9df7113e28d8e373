"""The routes over fields of rational functions."""
