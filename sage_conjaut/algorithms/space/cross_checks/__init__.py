"""The algorithms that can be named on P^N. They share no search with the routes."""
