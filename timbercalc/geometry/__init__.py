"""A joint as parts in space, built once from its inputs. The fit and the drawings both come from it."""
