"""The words for what the analyses find. A use case asks for them, and they are kept as text."""
