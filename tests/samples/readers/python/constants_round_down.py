def f():
    a = -7 // 2
    b = -7 % 2
    c = 6 / 2
    d = 2 ** 40
    return
