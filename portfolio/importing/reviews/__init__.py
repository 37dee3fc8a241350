"""A panel's reviews: their sheets, the rows and scores on them, and the columns they give."""
