"""The pages, a module for each group of addresses, and the parts that several of them share."""
