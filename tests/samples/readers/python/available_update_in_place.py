def f(xs, ys, a, n):
    t = a[0] + 1
    zs = [n * 2 for y in ys]
    n += 1
    xs += ys
    return
