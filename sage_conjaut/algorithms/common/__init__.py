"""The routes that serve every dimension."""
