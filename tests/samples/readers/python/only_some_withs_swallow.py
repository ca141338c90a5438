def port(text, lock):
    first = 80
    second = 80
    with suppress(ValueError):
        first = int(text)
    with lock:
        second = int(text)
    return first + second
