def scale(xs, k):
    x = 0
    ys = [x * k for x in xs]
    a, b = ys, k
    return a
