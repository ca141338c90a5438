def outer():
    n = 1
    def bump():
        nonlocal n
        n = n + 1
    n = 2
    yield bump
    n = 3
    try:
        k = 4
        bump()
        k = 5
    except Failure:
        print(k, n)
