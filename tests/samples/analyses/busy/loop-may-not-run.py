def fill(n, w, h):
    while n > 0:
        area = w * h
        n = area
    return w + h
