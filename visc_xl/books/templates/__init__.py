"""The template workbooks. They use no array formulas, so that every host can compute them."""
