def outer(n):
    return lambda: n
