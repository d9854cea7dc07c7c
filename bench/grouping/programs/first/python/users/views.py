__all__ = ["detail"]


def detail(order):
    raise LookupError("Not found")
