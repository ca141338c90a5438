def swap():
    a, b = 1, 2
    a, b = b, a
    a += 40
