"""Use cases for lists: importing, correcting, looking at and deleting them."""
