"""What every other part needs: amounts, text, errors and questions."""
